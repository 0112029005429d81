using Plumbline.Levelling.Solving;

namespace Plumbline.Levelling;

/// <summary>A check of the lines as they were measured, which needs no adjustment. Rejected lines take part.</summary>
public sealed class LevelClosure
{
    private readonly GraphClosure closure;
    private readonly MarkNumbers numbers;

    private LevelClosure(GraphClosure closure, MarkNumbers numbers, double tolerance)
    {
        this.closure = closure;
        this.numbers = numbers;
        Tolerance = tolerance;
    }

    /// <summary>Which kind of check it is.</summary>
    public ClosureKind Kind => closure.Kind;

    /// <summary>The ids of the marks along the way. A loop ends with its first mark again.</summary>
    public IReadOnlyList<string> Marks => numbers.IdsOf(closure.Marks);

    /// <summary>Those marks as one text, such as "A > B > C > A".</summary>
    public string Route => string.Join(" > ", closure.Marks.Select(numbers.IdOf));

    /// <summary>By how much it fails to close, in metres.</summary>
    public double Misclosure => closure.Misclosure;

    /// <summary>The standard deviation of the misclosure, in metres, from the stated sigmas.</summary>
    public double Sigma => closure.Sigma;

    /// <summary>Its length in metres; null unless all its lines have one.</summary>
    public double? Length => double.IsNaN(closure.Length) ? null : closure.Length;

    /// <summary>
    /// The misclosure that is allowed, in metres: <see cref="LevelOptions.Tolerance"/> times the root of its
    /// kilometres, or without a length the critical w times its sigma.
    /// </summary>
    public double Tolerance { get; }

    /// <summary>Whether the misclosure is within the tolerance.</summary>
    public bool Passed => Math.Abs(Misclosure) <= Tolerance;

    internal static LevelClosure Judge(GraphClosure closure, MarkNumbers numbers, double perKilometre, double criticalW)
    {
        if (closure.Length > 0)
            return new(closure, numbers, perKilometre * Math.Sqrt(closure.Length / 1000));
        return new(closure, numbers, criticalW * closure.Sigma);
    }
}
