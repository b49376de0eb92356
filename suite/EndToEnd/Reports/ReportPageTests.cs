namespace ParetoGate.EndToEnd;

internal sealed class ReportPageTests : IDisposable
{
    private const string Study = """
        {
          "name": "page",
          "algorithms": ["nsga2", { "name": "nsga2", "label": "small", "options": { "population": 12 } }, "dms"],
          "problems": [{ "name": "zdt1", "n": [5, 10] }, { "name": "zdt3", "n": [5, 10] }, { "name": "dtlz2", "n": 10, "m": [3, 5] }],
          "evaluations": 1500,
          "seeds": 5,
          "indicators": ["igd-plus", "purity"],
          "published": { "source": "A paper", "note": "Made up.", "file": "published.csv" }
        }
        """;

    /// <summary>A figure's kind if it holds a drawn line or point of some size, or coloured pixels.</summary>
    private const string KindIfDrawn = """
        figure => {
          const canvas = figure.querySelector("canvas");
          const pixels = canvas?.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data;
          const drawn = canvas ? pixels.some((red, i) => i % 4 === 0 && Math.abs(red - pixels[i + 2]) > 100)
            : [...figure.querySelectorAll(".scatterlayer path")].some(path => path.getBoundingClientRect().width > 3);
          return drawn ? figure.dataset.kind : "blank";
        }
        """;

    /// <summary>The labels of a plot that stick out of it or lie on one another.</summary>
    private const string SpoiltLabels = """
        plot => {
          const frame = plot.getBoundingClientRect();
          const labels = [...plot.querySelectorAll("text")].map(text => [text.textContent, text.getBoundingClientRect()]);
          const outside = box => box.left < frame.left - 1 || box.right > frame.right + 1 || box.top < frame.top - 1 || box.bottom > frame.bottom + 1;
          const meet = (a, b) => a !== b && a.left < b.right - 1 && b.left < a.right - 1 && a.top < b.bottom - 1 && b.top < a.bottom - 1;
          return labels.filter(([, box]) => outside(box) || labels.some(other => meet(box, other[1]))).map(label => label[0]).join(" ");
        }
        """;

    private readonly ScratchFolder _scratch = new();

    private string PagePath => _scratch.PathOf("out/report/index.html");

    public void Dispose() => _scratch.Dispose();

    [Test]
    public async Task Every_figure_is_drawn_offline_and_the_filter_drives_the_page()
    {
        string chromium = OfflineBrowser.Find();
        RunStudy();
        await using OfflineBrowser browser = await OfflineBrowser.Open(chromium, PagePath);

        (await browser.Each("figure", KindIfDrawn)).Should()
            .Equal("profile", "profile", "ranks", "ranks", "fronts", "convergence", "attainment", "published");
        (await browser.Texts("#answer .quiet")).Should().Equal("nsga2, small and dms on 6 instances of zdt1, zdt3 and dtlz2");

        await browser.Choose("#problem", "zdt3");
        (await browser.Texts("#answer .quiet")).Should().Equal("nsga2, small and dms on 2 instances of zdt3");
        (await browser.Texts("#values [open] tbody tr:not([hidden]) td:first-child")).Should().Equal("zdt3-n5", "zdt3-n10");
        (await browser.Texts("#instance option")).Should().Equal("zdt3-n5", "zdt3-n10");
        (await browser.Each("#profiles .plot", "plot => String(plot.data.flatMap(curve => curve.y).every(share => share % 0.5 === 0))"))
            .Should().Equal("true", "true");

        await browser.Choose("#size", "n = 10, m = 2");
        (await browser.Texts("#answer .quiet, #shown")).Should().Equal("1 of 6 instances", "nsga2, small and dms on zdt3-n10");
        await browser.Page.ClickAsync("#profiles .legend button");
        (await browser.Texts("#profiles figure:first-child .scatterlayer .trace")).Should()
            .HaveCount(2, "a click in the legend hides one of three");

        await browser.Choose("#problem", "dtlz2");
        (await browser.Each("#instances figure", KindIfDrawn)).Should().Equal("fronts", "convergence");
        await Turning(browser);
        await browser.Choose("#instance", "dtlz2-n10-m5");
        (await browser.Texts("#instances figure:first-child .xtick text")).Should().Equal("f1", "f2", "f3", "f4", "f5");
        (await browser.Each("figure", KindIfDrawn)).Should().NotContain("blank");

        await NothingIsCutOff(browser);
        browser.Complaints.Should().BeEmpty();
    }

    [Test]
    public async Task Names_stay_text()
    {
        string chromium = OfflineBrowser.Find();
        new HandMadeResults(_scratch.PathOf("out")).AddAwkward();
        Processes.RunTool(_scratch.Root, "report", "out").ExitCode.Should().Be(1, "some of the runs failed");
        await using OfflineBrowser browser = await OfflineBrowser.Open(chromium, PagePath);

        (await browser.Texts("h1")).Should().Equal(HandMadeResults.AwkwardNames[0]);
        (await browser.Texts("#profiles figure:first-child .legend button")).Should().BeEquivalentTo(HandMadeResults.AwkwardNames);
        (await browser.Texts("#ranks .ytick")).Should().Contain(label => label.StartsWith("../../<b>", StringComparison.Ordinal));
        foreach (string name in HandMadeResults.AwkwardNames)
        {
            await browser.Choose("#problem", name);
            (await browser.Each("figure", KindIfDrawn)).Should().Contain("fronts").And.NotContain("blank");
            (await browser.Texts("img, .plot a, .plot tspan[style*=bold]")).Should().BeEmpty();
            (await browser.Page.EvaluateExpressionAsync<string>("typeof window.ran")).Should().Be("undefined");
        }

        await NothingIsCutOff(browser);
        browser.Complaints.Should().BeEmpty();
    }

    [Test]
    public void The_bytes_do_not_depend_on_threads_vectors_or_the_folder()
    {
        RunStudy();
        Dictionary<string, string> settings =
            new() { ["DOTNET_PROCESSOR_COUNT"] = "1", ["DOTNET_EnableHWIntrinsic"] = "0", ["LC_ALL"] = "de_DE.UTF-8" };

        Processes.Run("dotnet", _scratch.PathOf("out"), [Processes.Tool, "report", ".", "--out", "../again"], settings).ShouldSucceed();

        string[] files = File.ReadAllLines(_scratch.PathOf("out/report/contents.txt"))[1..];
        files.Should().Contain(["index.html", "figures/profile-purity.svg", "tables/published.tex"]);
        files.Should().OnlyContain(file =>
            File.ReadAllText(_scratch.PathOf($"out/report/{file}")) == File.ReadAllText(_scratch.PathOf($"again/report/{file}")));
    }

    private static async Task Turning(OfflineBrowser browser)
    {
        string[] before = await browser.Each("canvas", "canvas => canvas.toDataURL()");
        await browser.Page.HoverAsync("canvas");
        await browser.Page.Mouse.DownAsync();
        await browser.Page.Mouse.MoveAsync(500, 400);
        await browser.Page.Mouse.UpAsync();
        (await browser.Each("canvas", "canvas => canvas.toDataURL()")).Single().Equals(before.Single(), StringComparison.Ordinal).Should()
            .BeFalse("a drag turns the front");
    }

    private static async Task NothingIsCutOff(OfflineBrowser browser)
    {
        foreach (int width in (int[])[1280, 360])
        {
            await browser.Resize(width);
            foreach (string instance in await browser.Texts("#instance option"))
            {
                await browser.Choose("#instance", instance);
                (await browser.Page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"))
                    .Should().BeLessThanOrEqualTo(width);
                (await browser.Each(".plot", SpoiltLabels)).Should()
                    .OnlyContain(labels => labels.Length == 0, "{0} must fit {1} pixels", instance, width);
            }
        }
    }

    private void RunStudy()
    {
        _scratch.Write("study.json", Study);
        _scratch.Write("published.csv", "table,instance,algorithm,indicator,statistic,value,among\n1,zdt1-n5,nsga2,igd-plus,mean,0.1,\n");
        Processes.RunTool(_scratch.Root, "run", "study.json", "--out", "out").ShouldSucceed();
    }
}
