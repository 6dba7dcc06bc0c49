using NLog;
using NLog.Extensions.Logging;
using NLog.Layouts;
using NLog.Targets;
using ILogger = Microsoft.Extensions.Logging.ILogger;

namespace AdrcPlc.Cli;

/// <summary>Results go to standard output; the log, warnings and progress go to standard error.</summary>
internal sealed class Streams(TextWriter output, TextWriter error) : IDisposable
{
    private readonly LogFactory _nlog = new();
    private ILogger? _log;
    private FileTarget? _file;

    public TextWriter Output => output;

    public TextWriter Error => error;

    /// <summary>A test gives its own, so that it neither reads nor changes those of its process.</summary>
    public Func<string, string?> Variable { get; init; } = Environment.GetEnvironmentVariable;

    public bool IsVerbose { get; set; }

    /// <summary>Set up on first use, since most runs have nothing to log.</summary>
    public ILogger Log => _log ??= CreateLog();

    // Console.Out flushes at every write, which would make a piped CSV crawl.
    public static Streams OfProcess() => new(
        Console.IsOutputRedirected ? new StreamWriter(Console.OpenStandardOutput(), bufferSize: 1 << 16) : Console.Out,
        Console.Error);

    public static bool IsTerminal(TextWriter writer) =>
        (writer == Console.Out && !Console.IsOutputRedirected)
            || (writer == Console.Error && !Console.IsErrorRedirected);

    /// <summary>Before anything is logged.</summary>
    public void AlsoLogTo(string path) => _file = new FileTarget("file")
    {
        FileName = Layout.FromLiteral(Path.GetFullPath(path)),
        Layout = "${message}",
        ArchiveAboveSize = 10 << 20,
        MaxArchiveFiles = 9,
    };

    public void Dispose() => _nlog.Dispose();

    private ILogger CreateLog()
    {
        var target = new MethodCallTarget("error stream", (entry, _) => error.WriteLine(entry.FormattedMessage));
        Target[] targets = _file is null ? [target] : [target, _file];
        _nlog.Setup()
            .LoadConfiguration(rules => rules.ForLogger(IsVerbose ? LogLevel.Debug : LogLevel.Info).WriteTo(targets));
        return new NLogLoggerProvider(new NLogProviderOptions(), _nlog).CreateLogger("adrcplc");
    }
}
