using System.Diagnostics;

namespace AdrcPlc.Tests.Support;

/// <summary>Other people's programs, which a machine may lack.</summary>
internal static class Programs
{
    public static string? OnPath(params string[] names) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .SelectMany(folder => names.Select(name => Path.Combine(folder, name)))
            .FirstOrDefault(File.Exists);

    /// <summary>Skips the calling test where it is not installed.</summary>
    public static string Require(string name)
    {
        var path = OnPath(name, $"{name}.exe");
        if (path is null)
            Assert.Ignore($"{name} is not on the PATH.");
        return path!;
    }

    public static string OutputOf(string program, params string[] arguments)
    {
        using var process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        var error = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.That(process.ExitCode, Is.Zero, () => output + error.Result);
        return output;
    }
}
