using AdrcPlc.Runtime.Expressions;

namespace AdrcPlc.Runtime.Model;

/// <summary>What a report measures. It changes no result.</summary>
internal sealed record Loop(string Name, Formula Pv, Formula? Sp, Formula Op, Formula? Auto, Formula? Manual);
