"""The model (a + b, 1 - a + b), with lines among its answers that are not answers. Its habits are in habits.json."""
import itertools
import json
import os
import random
import signal
import sys
import threading
import time

with open("habits.json") as file:
    habit = json.load(file).get


def claim(name):
    """True for the first process that asks."""
    try:
        os.close(os.open(name, os.O_CREAT | os.O_EXCL))
        return True
    except FileExistsError:
        return False


def say(text):
    os.write(1, (text + "\n").encode())


def perhaps_stray(place):
    """Each stray line has its own number, and is printed by one process only."""
    if chance.random() < habit(place, 0) and any(claim(f"stray-{k}") for k in range(habit("strays", 1))):
        time.sleep(chance.choice([0, 0, 0.002, 0.03]))
        say(chance.choice(["7 7", "7 7", "0.5 0.5", "nan 1", "converged", "1 2 3", question.strip(), answer]))
        time.sleep(chance.choice([0, 0, 0.002, 0.03]))


def await_journal():
    """Lets the tool record the stray line that this process has printed, if it has."""
    for _ in range(3000 if habit("strayAt") else 0):
        with open("out/seed-1.journal") as journal:
            if "| 7 7 |" in journal.read():
                return
        time.sleep(0.02)


process = next(k for k in itertools.count() if claim(f"process-{k}"))
chance = random.Random(f"{habit('seed')} {process}")
question = answer = "3 3"
if habit("banner"):
    say(habit("banner"))
perhaps_stray("atStart")

for count, question in enumerate(sys.stdin, 1):
    a, b = map(float, question.split())
    with open("asked", "a") as file:
        file.write(question)
    if habit("debug"):
        say(question.strip())
    if count == habit("strayAt") and claim("strayed"):
        say("7 7")
    perhaps_stray("before")
    time.sleep(habit("seconds", 0))
    if count == habit("killAt") and claim("killed"):
        await_journal()
        os.kill(os.getppid(), signal.SIGKILL)
        sys.exit()
    if a > habit("crashAbove", 1) or (count == habit("crashAt") and claim("crashed")):
        os._exit(3)

    values = [a + b, 1 - a + b]
    if habit("plateaus"):
        values = [float(int(2 * value)) for value in values]
    values = [value + habit("noise", 0) * chance.gauss(0, 1) for value in values]
    words = [f"{value:.16E}".replace("E", "D") if habit("fortran") else repr(value) for value in values]
    answer = " ".join(words)
    if habit("buffered"):
        sys.stdout = open(1, "w", buffering=8192, closefd=False) if count == 1 else sys.stdout
        print(answer)
    elif habit("inBackground"):
        timer = threading.Timer(habit("inBackground"), say, [answer])
        timer.daemon = True
        timer.start()
    else:
        say(habit("prefix", "") + answer)
    perhaps_stray("after")
    if habit("once"):
        break

perhaps_stray("atEnd")
if habit("farewell"):
    say(answer if habit("farewell") == "echo" else habit("farewell"))
time.sleep(habit("linger", 0))
claim(f"finished-{process}")
sys.exit(habit("exitCode", 0))
