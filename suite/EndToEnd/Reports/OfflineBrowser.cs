using System.Collections.Concurrent;
using PuppeteerSharp;
using PuppeteerSharp.Input;

namespace ParetoGate.EndToEnd;

/// <summary>A page in the system's own Chromium, with the network off. No browser is ever downloaded.</summary>
internal sealed class OfflineBrowser(IBrowser browser, IPage page) : IAsyncDisposable
{
    private const string Setting = "PARETOGATE_CHROMIUM";

    // Chrome comes first: on Ubuntu, AppArmor stops a Chromium that is not from a package for any user but root.
    private static readonly string[] Programs = ["google-chrome", "chromium", "chromium-browser"];

    public IPage Page => page;

    /// <summary>Errors and warnings in the console, and requests for anything but the page itself.</summary>
    public ConcurrentQueue<string> Complaints { get; } = [];

    /// <summary>Skips the test where there is no browser.</summary>
    public static string Find()
    {
        string path = Environment.GetEnvironmentVariable(Setting) ?? Programs.Select(Processes.FindOnPath)
            .FirstOrDefault(found => found is not null);
        if (path is null) Assert.Ignore($"There is no chromium on the PATH, and {Setting} does not name one.");
        return path;
    }

    public static async Task<OfflineBrowser> Open(string program, string file)
    {
        // Chromium will not start as root with its sandbox on.
        string[] flags =
        [
            "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
            "--disable-component-update", "--disable-sync",
            "--host-resolver-rules=\"MAP * ~NOTFOUND\"", .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
        ];
        IBrowser browser = await Puppeteer.LaunchAsync(new LaunchOptions { ExecutablePath = program, Args = flags, Timeout = 120_000 });
        try
        {
            var opened = new OfflineBrowser(browser, await browser.NewPageAsync());
            await opened.Load(new Uri(file).AbsoluteUri);
            return opened;
        }
        catch
        {
            await browser.DisposeAsync();
            throw;
        }
    }

    /// <summary>Picks the option with this text, as a user would, and waits for the figures.</summary>
    public async Task Choose(string select, string text)
    {
        string value = await page.EvaluateFunctionAsync<string>(
            "(select, text) => [...document.querySelector(select).options].find(option => option.textContent === text).value",
                select, text);
        await page.SelectAsync(select, value);
        await Drawn();
    }

    /// <summary>Presses the mouse at one height of an element and lets go at another, both as shares from its bottom.</summary>
    public async Task DragAlong(string selector, decimal from, decimal to)
    {
        await page.EvaluateFunctionAsync("selector => document.querySelector(selector).scrollIntoView({ block: 'center' })", selector);
        BoundingBox box = await (await page.QuerySelectorAsync(selector)).BoundingBoxAsync();
        decimal x = box.X + box.Width / 2;
        await page.Mouse.MoveAsync(x, box.Y + (1 - from) * box.Height);
        await page.Mouse.DownAsync();
        await page.Mouse.MoveAsync(x, box.Y + (1 - to) * box.Height, new MoveOptions { Steps = 2 });
        await page.Mouse.UpAsync();
    }

    /// <summary>Clicks what saves a file, and waits until the browser has put it at the path.</summary>
    public async Task<string> Save(string selector, string path)
    {
        await page.Client.SendAsync("Page.setDownloadBehavior", new { behavior = "allow", downloadPath = Path.GetDirectoryName(path) });
        await page.ClickAsync(selector);
        Assert.That(() => new FileInfo(path) is { Exists: true, Length: > 0 }, Is.True.After(60_000, 20));
        return await File.ReadAllTextAsync(path);
    }

    public Task<string[]> Texts(string selector) => Each(selector, "element => element.textContent");

    public Task<string[]> Each(string selector, string function) =>
        page.EvaluateFunctionAsync<string[]>($"selector => [...document.querySelectorAll(selector)].map({function})", selector);

    public async Task Resize(int width)
    {
        await page.SetViewportAsync(new ViewPortOptions { Width = width, Height = 900 });
        await page.ReloadAsync();
        await Drawn();
    }

    public ValueTask DisposeAsync() => browser.DisposeAsync();

    private async Task Load(string address)
    {
        page.DefaultTimeout = page.DefaultNavigationTimeout = 120_000;
        page.PageError += (_, error) => Complaints.Enqueue(error.Message);
        page.Console += (_, logged) =>
        {
            if (logged.Message.Type is ConsoleType.Error or ConsoleType.Warning) Complaints.Enqueue(logged.Message.Text);
        };
        page.Request += (_, sent) =>
        {
            if (sent.Request.Url != address
                && !sent.Request.Url.StartsWith("data:", StringComparison.Ordinal)) Complaints.Enqueue(sent.Request.Url);
        };
        await page.SetOfflineModeAsync(true);
        await page.SetViewportAsync(new ViewPortOptions { Width = 1280, Height = 900 });
        await page.GoToAsync(address);
        await Drawn();
    }

    private async Task Drawn() => await page.WaitForExpressionAsync("!document.querySelector('figure:not([data-drawn])')");
}
