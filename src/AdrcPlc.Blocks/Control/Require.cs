using System.Runtime.CompilerServices;

namespace AdrcPlc.Blocks.Control;

/// <summary>Checks a constructor's arguments.</summary>
internal static class Require
{
    public static double Cycle(double cycle)
    {
        That(cycle > 0 && double.IsFinite(cycle), cycle, "finite and above 0");
        return cycle;
    }

    public static void That(
        bool holds, double value, string range, [CallerArgumentExpression(nameof(value))] string name = "")
    {
        if (!holds)
            throw new ArgumentOutOfRangeException(name, value, $"It must be {range}.");
    }
}
