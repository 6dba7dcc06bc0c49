using System.Globalization;

namespace AdrcPlc.Tests.Support;

/// <summary>How long the random tests go on. The variable ADRCPLC_EFFORT multiplies it, for a run of its own.</summary>
internal static class Effort
{
    public static int Times(int usual) =>
        usual * int.Parse(Environment.GetEnvironmentVariable("ADRCPLC_EFFORT") ?? "1", CultureInfo.InvariantCulture);
}
