using System.Diagnostics;
using AdrcPlc.Cli;

namespace AdrcPlc.Tests.Support;

internal sealed record ToolResult(int Status, string Output, string Error);

/// <summary>The command line, in this process or in one of its own.</summary>
internal static class Tool
{
    public static ToolResult Run(params string[] arguments) => Run(_ => null, arguments);

    public static ToolResult Run(Func<string, string?> variable, string[] arguments)
    {
        using var output = new StringWriter { NewLine = "\n" };
        using var error = new StringWriter { NewLine = "\n" };
        using var streams = new Streams(output, error) { Variable = variable };
        var status = CommandLine.Run(arguments, streams, CancellationToken.None);
        return new ToolResult((int)status, output.ToString(), error.ToString());
    }

    public static Process Start(params string[] arguments) => Start([], arguments);

    public static Process Start(Dictionary<string, string> variables, string[] arguments)
    {
        var start = new ProcessStartInfo("dotnet", [typeof(CommandLine).Assembly.Location, .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in variables)
            start.Environment[name] = value;
        return Process.Start(start)!;
    }
}
