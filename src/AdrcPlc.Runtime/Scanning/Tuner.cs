using AdrcPlc.Runtime.Authoring;
using AdrcPlc.Runtime.Text;

namespace AdrcPlc.Runtime.Scanning;

/// <summary>Hands a block its parameters as a set: all of the new ones, or none and the output <c>error</c>.</summary>
internal sealed class Tuner(BlockStep step, Parameter[] parameters, Cell error, ScanClock clock)
{
    private readonly double[] _former = new double[parameters.Length];

    /// <summary>Set when an unwired parameter is written. Only the wired ones are compared every scan.</summary>
    public bool IsDue { get; set; } = true;

    public Parameter[] Parameters => parameters;

    /// <summary>In scan time.</summary>
    public long? FirstRefusalAt { get; private set; }

    public Parameter[] Wired { private get; set; } = Array.FindAll(parameters, parameter => parameter.IsWired);

    public void Update()
    {
        foreach (var parameter in Wired)
            IsDue |= parameter.Source.Value != parameter.Value;
        if (!IsDue)
            return;

        IsDue = !AreInRange() || FindCrossed() is not null || !Offer();
        error.Value = IsDue ? 1 : 0;
        FirstRefusalAt ??= IsDue ? clock.Now : null;
    }

    /// <summary>Between two scans. False, with nothing changed, if the block refuses the value.</summary>
    public bool TryWrite(Cell source, double value)
    {
        // With a refusal already standing, this may be the first of several writes that end it.
        var (former, canTell) = (source.Value, !IsDue);
        (source.Value, IsDue) = (value, true);
        if (!canTell)
            return true;

        Update();
        if (!IsDue)
            return true;

        (source.Value, IsDue, error.Value) = (former, false, 0);
        return false;
    }

    /// <summary>For the compiler: takes what is known of the parameters, and says what is wrong with it.</summary>
    public (string Pin, string Fault)? Rehearse()
    {
        if (FindCrossed() is var (low, high))
        {
            return (high.Pin.Name, $"'{high.Pin.Name}' ({Show.Number(high.Source.Value)}) is below "
                + $"'{low.Pin.Name}' ({Show.Number(low.Source.Value)})");
        }

        if (AreInRange())
        {
            return Offer()
                ? null
                : ("", "it cannot work with these parameters at this cycle; is one extremely large or small?");
        }

        foreach (var parameter in parameters)
            parameter.Value = parameter.Source.Value;
        return null;
    }

    private bool AreInRange()
    {
        foreach (var parameter in parameters)
        {
            if (!parameter.IsInRange)
                return false;
        }

        return true;
    }

    private (Parameter Low, Parameter High)? FindCrossed()
    {
        foreach (var high in parameters)
        {
            foreach (var low in parameters)
            {
                if (high.Pin.Range!.Floor == low.Pin.Name && high.Source.Value < low.Source.Value)
                    return (low, high);
            }
        }

        return null;
    }

    private bool Offer()
    {
        for (var i = 0; i < parameters.Length; i++)
            (_former[i], parameters[i].Value) = (parameters[i].Value, parameters[i].Source.Value);
        if (step.Block.Retune())
            return true;

        for (var i = 0; i < parameters.Length; i++)
            parameters[i].Value = _former[i];
        return false;
    }
}
