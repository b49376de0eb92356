"""Optuna's NSGA-II or TPE, with its default settings."""
import paretogate
import optuna


def suggest(trial, v):
    if v.kind == "real":
        return trial.suggest_float(v.name, v.lower, v.upper, log=v.log)
    if v.kind == "integer":
        return trial.suggest_int(v.name, v.lower, v.upper)
    if v.kind == "listed":  # By its place, since a categorical would lose the order.
        return v.values[trial.suggest_int(v.name, 0, len(v.values) - 1)]
    return trial.suggest_categorical(v.name, v.values)


def search(run):
    def objective(trial):
        [answer] = run.evaluate([[suggest(trial, v) for v in run.variables]])
        trial.set_user_attr("violation", answer.violation)
        return [float("nan")] * run.objectives if answer.failed else answer.f

    constraints = (lambda trial: [trial.user_attrs["violation"]]) if run.inequalities + run.equalities else None
    make = {"nsga2": optuna.samplers.NSGAIISampler, "tpe": optuna.samplers.TPESampler}[run.options["sampler"]]
    sampler = make(seed=run.seed, constraints_func=constraints, **run.options["arguments"])
    study = optuna.create_study(directions=["minimize"] * run.objectives, sampler=sampler)
    study.optimize(objective, n_trials=run.options["trials"], callbacks=[lambda study, _: run.remaining or study.stop()])


optuna.logging.set_verbosity(optuna.logging.ERROR)
paretogate.serve(search)
