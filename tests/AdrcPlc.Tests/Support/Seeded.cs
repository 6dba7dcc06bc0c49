using CsCheck;

namespace AdrcPlc.Tests.Support;

internal static class Seeded
{
    /// <summary>Checks the same cases in every run. CsCheck's own seed would fix only the first of them.</summary>
    public static void ForAll<T>(this Gen<T> generator, int cases, Action<T> property)
    {
        for (var i = 0u; i < cases; i++)
            generator.Sample(property, seed: new PCG(1, 1000 + i).ToString(), iter: 1, threads: 1);
    }
}
