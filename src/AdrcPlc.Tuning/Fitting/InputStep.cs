namespace AdrcPlc.Tuning.Fitting;

/// <summary>One move of a plant's input. Behind a rate limit it takes many rows, and is still one step.</summary>
/// <param name="Course">The value before it, then each of its changes.</param>
/// <param name="HeldFor">From its last change to the next step, or to the end of the test.</param>
internal sealed record InputStep(Series Course, double HeldFor)
{
    public double Start => Course.Times[1];

    public static IEnumerable<InputStep> AllOf(StepTest test)
    {
        var (times, values) = test.U;
        for (var (first, next) = (1, 2); first < times.Length; first = next++)
        {
            while (next < times.Length && GoesOn(next))
                next++;

            var course = new Series(times[(first - 1)..next], values[(first - 1)..next]);
            yield return new(course, (next < times.Length ? times[next] : test.End) - times[next - 1]);
        }

        bool GoesOn(int i) => times[i] - times[i - 1] < 1.5 * test.Sampling
            && (values[i] > values[i - 1]) == (values[i - 1] > values[i - 2]);
    }
}
