namespace ParetoGate.Problems;

/// <summary>The built-in problems by name.</summary>
public static class ProblemCatalogue
{
    internal static IReadOnlyList<ProblemEntry> Entries { get; } =
    [
        new("zdt1", "Convex front.", r => new Zdt1(r.Variables ?? 30)),
        new("zdt2", "Concave front.", r => new Zdt2(r.Variables ?? 30)),
        new("zdt3", "Front in five pieces.", r => new Zdt3(r.Variables ?? 30)),
        new("zdt4", "Convex front, many local ones.", r => new Zdt4(r.Variables ?? 10)),
        new("zdt6", "Concave front, unevenly covered.", r => new Zdt6(r.Variables ?? 10)),
        new("zdt1-quad", "ZDT1 with a quadratic distance.", r => new Zdt1Quad(r.Variables ?? 30)),
        new("zdt2-quad", "ZDT2 with a quadratic distance.", r => new Zdt2Quad(r.Variables ?? 30)),
        new("zdt3-quad", "ZDT3 with a quadratic distance.", r => new Zdt3Quad(r.Variables ?? 30)),
        new("zdt4-quad", "ZDT4 with its front lifted by 1.", r => new Zdt4Quad(r.Variables ?? 10)),
        new("zdt6-quad", "ZDT6 with squared variables.", r => new Zdt6Quad(r.Variables ?? 10)),

        new("dtlz1", "Linear front, many local ones; any m.", r => new Dtlz1(r.Variables, r.Objectives ?? 3)),
        new("dtlz2", "Spherical front; any m.", r => new Dtlz2(r.Variables, r.Objectives ?? 3)),
        new("dtlz3", "Spherical front, many local ones; any m.", r => new Dtlz3(r.Variables, r.Objectives ?? 3)),
        new("dtlz4", "Spherical front, biased by alpha; any m.",
            r => new Dtlz4(r.Variables, r.Objectives ?? 3, r.Parameter("alpha") ?? 100)),
        new("dtlz5", "A curve for m <= 3; any m.", r => new Dtlz5(r.Variables, r.Objectives ?? 3)),
        new("dtlz6", "DTLZ5, steep near the front; any m.", r => new Dtlz6(r.Variables, r.Objectives ?? 3)),
        new("dtlz7", "Front in 2^(m-1) pieces; any m.", r => new Dtlz7(r.Variables, r.Objectives ?? 3)),
        new("c1-dtlz1", "DTLZ1, feasible only near the front; any m.", r => new C1Dtlz1(r.Variables, r.Objectives ?? 3)),
        new("c2-dtlz2", "DTLZ2, feasible in balls of radius r; any m.", r => new C2Dtlz2(r.Variables, r.Objectives ?? 3, r.Parameter("r"))),
        new("convex-c2-dtlz2", "Convex, with a hole of radius r; any m.",
            r => new ConvexC2Dtlz2(r.Variables, r.Objectives ?? 3, r.Parameter("r"))),

        new("wfg1", "Mixed front, strong bias; any m.", r => new Wfg1(r.Variables, r.Objectives ?? 3, r.WholeParameter("k"))),
        new("wfg2", "Front in six pieces; any m.", r => new Wfg2(r.Variables, r.Objectives ?? 3, r.WholeParameter("k"))),
        new("wfg3", "Linear front; any m.", r => new Wfg3(r.Variables, r.Objectives ?? 3, r.WholeParameter("k"))),
        new("wfg4", "Concave, multimodal; any m.", r => new Wfg4(r.Variables, r.Objectives ?? 3, r.WholeParameter("k"))),
        new("wfg5", "Concave, deceptive; any m.", r => new Wfg5(r.Variables, r.Objectives ?? 3, r.WholeParameter("k"))),
        new("wfg6", "Concave, not separable; any m.", r => new Wfg6(r.Variables, r.Objectives ?? 3, r.WholeParameter("k"))),
        new("wfg7", "Concave, biased positions; any m.", r => new Wfg7(r.Variables, r.Objectives ?? 3, r.WholeParameter("k"))),
        new("wfg8", "Concave, biased distances; any m.", r => new Wfg8(r.Variables, r.Objectives ?? 3, r.WholeParameter("k"))),
        new("wfg9", "Concave, deceptive and multimodal; any m.", r => new Wfg9(r.Variables, r.Objectives ?? 3, r.WholeParameter("k"))),

        new("uf1", "Convex front, winding optimal set.", r => new Uf1(r.Variables ?? 30)),
        new("uf2", "Convex front, spiral optimal set.", r => new Uf2(r.Variables ?? 30)),
        new("uf3", "Convex front, many local ones.", r => new Uf3(r.Variables ?? 30)),
        new("uf4", "Concave front.", r => new Uf4(r.Variables ?? 30)),
        new("uf5", "Front of 21 points.", r => new Uf5(r.Variables ?? 30)),
        new("uf6", "Front of a point and two segments.", r => new Uf6(r.Variables ?? 30)),
        new("uf7", "Linear front.", r => new Uf7(r.Variables ?? 30)),
        new("uf8", "Three objectives, spherical front.", r => new Uf8(r.Variables ?? 30)),
        new("uf9", "Three objectives, two triangles.", r => new Uf9(r.Variables ?? 30)),
        new("uf10", "UF8 with many local fronts.", r => new Uf10(r.Variables ?? 30)),
        new("cf1", "Constrained; front of 21 points.", r => new Cf1(r.Variables ?? 10)),
        new("cf2", "Constrained; convex front in pieces.", r => new Cf2(r.Variables ?? 10)),
        new("cf3", "Constrained; concave front in pieces.", r => new Cf3(r.Variables ?? 10)),
        new("cf4", "Constrained; front of three segments.", r => new Cf4(r.Variables ?? 10)),
        new("cf5", "Constrained; CF4 with many local fronts.", r => new Cf5(r.Variables ?? 10)),
        new("cf6", "Constrained; front of three arcs.", r => new Cf6(r.Variables ?? 10)),
        new("cf7", "Constrained; CF6 with many local fronts.", r => new Cf7(r.Variables ?? 10)),
        new("cf8", "Constrained; three objectives, five curves.", r => new Cf8(r.Variables ?? 10)),
        new("cf9", "Constrained; three objectives, a curve and two sectors.", r => new Cf9(r.Variables ?? 10)),
        new("cf10", "Constrained; CF9 with many local fronts.", r => new Cf10(r.Variables ?? 10)),

        new("mop1", "Schaffer's two parabolas.", _ => new Mop1()),
        new("mop2", "Fonseca and Fleming's concave front.", r => new Mop2(r.Variables ?? 3)),
        new("mop3", "Poloni's front in two pieces.", _ => new Mop3()),
        new("kursawe", "Front in several pieces.", r => new Kursawe(r.Variables ?? 3)),
        new("man", "Convex objectives in a very wide box.", r => new Man(r.Variables ?? 20)),
        new("conv", "Two squared distances.", r => new Conv(r.Variables ?? 100)),
        new("rp-linear", "Linear front in Rosenbrock's valley; any m.", r => new RpLinear(r.Variables ?? 40, r.Objectives ?? 3)),
        new("rp-concave", "Spherical front in Rosenbrock's valley; any m.", r => new RpConcave(r.Variables ?? 40, r.Objectives ?? 3)),
        new("rp-convex", "Convex front in Rosenbrock's valley; any m.", r => new RpConvex(r.Variables ?? 40, r.Objectives ?? 3)),
        new("med", "Inverted front, curved by p; any m.", r => new Med(r.Variables ?? 40, r.Objectives ?? 3, r.Parameter("p") ?? 1)),

        new("belegundu", "Constrained; linear.", _ => new Belegundu()),
        new("binh2", "Constrained; convex front (BNH).", _ => new Binh2()),
        new("binh4", "Constrained; three objectives over a crescent.", _ => new Binh4()),
        new("obayashi", "Constrained; a quarter circle.", _ => new Obayashi()),
        new("osyczka", "Constrained; a short front.", _ => new Osyczka()),
        new("osyczka2", "Constrained; front of five arcs (OSY).", _ => new Osyczka2()),
        new("srinivas", "Constrained; nearly straight front (SRN).", _ => new Srinivas()),
        new("tamaki", "Constrained; an eighth of a sphere.", _ => new Tamaki()),
        new("tanaka", "Constrained; wavy front in pieces (TNK).", _ => new Tanaka()),
        new("viennet4", "Constrained; three quadratic objectives.", _ => new Viennet4()),
        new("eq-simplex", "An equality: shares that sum to 1.", r => new EqSimplex(r.Variables ?? 10)),
        new("eq-planes", "Two linear equalities.", r => new EqPlanes(r.Variables ?? 10)),
        new("eq-sphere", "A curved equality: the unit sphere.", r => new EqSphere(r.Variables ?? 6)),

        new("re21", "Four-bar truss.", _ => new Re21()),
        new("re24", "Hatch cover; violation is an objective.", _ => new Re24()),
        new("re31", "Two-bar truss; violation is an objective.", _ => new Re31()),
        new("re32", "Welded beam; violation is an objective.", _ => new Re32()),
        new("re33", "Disc brake; violation is an objective.", _ => new Re33()),
        new("re34", "Car frontal crash.", _ => new Re34()),
        new("re37", "Rocket injector.", _ => new Re37()),
        new("re41", "Car side impact; violation is an objective.", _ => new Re41()),
        new("re42", "Bulk carrier; violation is an objective.", _ => new Re42()),
        new("re61", "Storm drainage; violation is an objective.", _ => new Re61()),
        new("cre21", "Two-bar truss, constrained.", _ => new Cre21()),
        new("cre22", "Welded beam, constrained.", _ => new Cre22()),
        new("cre23", "Disc brake, constrained.", _ => new Cre23()),
        new("cre31", "Car side impact, constrained.", _ => new Cre31()),
        new("cre32", "Bulk carrier, constrained.", _ => new Cre32()),
        new("cre51", "Storm drainage, constrained.", _ => new Cre51()),
    ];

    /// <summary>The names that <see cref="Create"/> accepts.</summary>
    public static IReadOnlyList<string> ProblemNames => [.. Entries.Select(entry => entry.Name)];

    /// <summary>Makes a problem. Sizes and parameters that are left out take their usual values.</summary>
    /// <exception cref="InputException">The name or a parameter is unknown, or the problem does not come in that size.</exception>
    public static Problem Create(string name, int? variables = null, int? objectives = null, IReadOnlyDictionary<string, double>? parameters = null) =>
        Names.Find(Entries, entry => entry.Name, name, "problem").Create(variables, objectives, parameters);
}
