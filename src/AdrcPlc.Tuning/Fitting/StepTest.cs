using AdrcPlc.Tuning.Recordings;
using MathNet.Numerics.Statistics;

namespace AdrcPlc.Tuning.Fitting;

/// <summary>What went into a plant and what came out. The input is held from each of its rows to the next.</summary>
internal sealed class StepTest
{
    private const int FewestRows = 10;

    /// <exception cref="InvalidDataException">Nothing can be learnt from it.</exception>
    public StepTest(Series u, Series y)
    {
        (U, Y) = (u.Changes(), y);
        if (U.Count < 2)
        {
            throw new InvalidDataException(
                "there is no step: the input never changes. Begin to record before the step");
        }

        if (y.Times.Distinct().Count(time => time > U.Times[1]) < FewestRows)
            throw new InvalidDataException($"there are fewer than {FewestRows} rows after the first step");
        if (y.Range == 0)
            throw new InvalidDataException("the measurement never changes");

        Sampling = y.Times.Zip(y.Times.Skip(1), (a, b) => b - a).Where(step => step > 0).Median();
        if (Math.Min(Sampling, Math.Min(U.Range, y.Range)) < 1e-12 || Math.Max(End, Math.Max(U.Range, y.Range)) > 1e15)
            throw new InvalidDataException("its times or values are too large or too small for a plant");
    }

    /// <summary>Only its changes.</summary>
    public Series U { get; }

    public Series Y { get; }

    public Column? InputColumn { get; init; }

    public Column? OutputColumn { get; init; }

    /// <summary>The usual time between two rows.</summary>
    public double Sampling { get; }

    public double End => Y.Times[^1];
}
