using System.Collections.Immutable;

namespace Plumbline.Geodesy;

/// <summary>One of the three directions of a local frame.</summary>
public enum EnuAxis
{
    /// <summary>To the east.</summary>
    East,

    /// <summary>To the north.</summary>
    North,

    /// <summary>Upwards.</summary>
    Up,
}

/// <summary>One thing for each of east, north and up: a coordinate, a column of sigmas or a covariance.</summary>
/// <typeparam name="T">The kind of thing.</typeparam>
/// <param name="East">That of the east.</param>
/// <param name="North">That of the north.</param>
/// <param name="Up">That of the vertical.</param>
public readonly record struct Enu<T>(T East, T North, T Up)
{
    /// <summary>That of one axis.</summary>
    public T this[EnuAxis axis] =>
        axis switch
        {
            EnuAxis.East => East,
            EnuAxis.North => North,
            EnuAxis.Up => Up,
            _ => throw new ArgumentOutOfRangeException(nameof(axis)),
        };

    /// <summary>What a function makes of each of the three.</summary>
    public Enu<TResult> Map<TResult>(Func<T, TResult> function)
    {
        ArgumentNullException.ThrowIfNull(function);
        return new(function(East), function(North), function(Up));
    }
}

/// <summary>Ways to go through the three axes.</summary>
internal static class Enu
{
    public static ImmutableArray<EnuAxis> Axes { get; } = [EnuAxis.East, EnuAxis.North, EnuAxis.Up];

    public static Enu<T> Build<T>(Func<EnuAxis, T> ofAxis) =>
        new(ofAxis(EnuAxis.East), ofAxis(EnuAxis.North), ofAxis(EnuAxis.Up));

    /// <summary>Like <see cref="Build"/>, with the axes on as many cores as there are.</summary>
    public static Enu<T> BuildInParallel<T>(Func<EnuAxis, T> ofAxis, string stage, RunControl control)
    {
        var results = new T[Axes.Length];
        void Compute(int index) => results[index] = ofAxis(Axes[index]);
        control.ForEach(Axes.Length, () => Compute, stage);
        return Build(axis => results[(int)axis]);
    }
}
