using System.Collections.Immutable;
using Plumbline.Collocation;
using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline;

/// <summary>
/// Observations of one quantity, such as heights or undulations, held by columns. It is what every
/// <see cref="Surface"/> is fitted to and checked against. It is immutable.
/// </summary>
public sealed class ScalarData
{
    /// <summary>Beyond this size, the squares and products of values could overflow.</summary>
    private const double LargestValue = 1e100;

    /// <summary>Creates the observations from their columns.</summary>
    /// <param name="locations">Where they were measured. Several may share a position.</param>
    /// <param name="values">The values, in any one unit.</param>
    /// <param name="sigmas">Their standard deviations in that unit, known up to a common factor; or null.</param>
    /// <exception cref="ArgumentException">The columns differ in length.</exception>
    public ScalarData(Locations locations, IEnumerable<double> values, IEnumerable<double>? sigmas = null)
    {
        ArgumentNullException.ThrowIfNull(locations);
        ArgumentNullException.ThrowIfNull(values);
        Locations = locations;
        Values = values.ToImmutableArray();
        Sigmas = sigmas?.ToImmutableArray();
        if (Values.Length != locations.Count)
            throw new ArgumentException("There must be one value for each position.", nameof(values));
        if (Sigmas is { } stated && stated.Length != locations.Count)
            throw new ArgumentException("There must be one sigma for each position.", nameof(sigmas));
    }

    /// <summary>The positions.</summary>
    public Locations Locations { get; }

    /// <summary>The values.</summary>
    public ImmutableArray<double> Values { get; }

    /// <summary>The stated standard deviations; null if there are none.</summary>
    public ImmutableArray<double>? Sigmas { get; }

    /// <summary>The number of observations.</summary>
    public int Count => Values.Length;

    /// <summary>
    /// Where the observations are the vertices of contour lines, the number of each one's line; else null. The vertices
    /// of a line follow each other. See <see cref="WithLines"/>.
    /// </summary>
    public ImmutableArray<int>? Lines { get; private init; }

    /// <summary>Whether the errors of the observations are correlated, as those of adjusted heights are.</summary>
    public bool HasCorrelatedNoise => Correlation is not null;

    /// <summary>The correlation of two observations' noise, where it is not independent.</summary>
    internal Func<int, int, double>? Correlation { get; init; }

    /// <summary>Whether these have been through a <see cref="DataScreening"/>, or need none.</summary>
    internal bool IsScreened { get; private init; }

    /// <summary>What the screening found, where a fit had to do it because its caller had not.</summary>
    internal IReadOnlyList<Notice> ScreeningNotices { get; private init; } = [];

    /// <summary>Gathers single observations, in their order.</summary>
    /// <exception cref="PlumblineException">Some have a sigma and some have none.</exception>
    public static ScalarData From<TPosition>(IEnumerable<Observation<TPosition>> observations)
        where TPosition : struct, IPosition
    {
        ArgumentNullException.ThrowIfNull(observations);
        Observation<TPosition>[] all = [.. observations];
        double[] values = Array.ConvertAll(all, observation => observation.Value);
        double[] sigmas = [.. all.Select(observation => observation.Sigma).OfType<double>()];
        if (sigmas.Length > 0 && sigmas.Length < all.Length)
        {
            throw new PlumblineException(
                new Notice("bad-value", "Some observations have a sigma and some have none.")
                {
                    Remedy = "Give it for all or for none.",
                }
            );
        }

        Locations locations = Locations.From(all.Select(observation => observation.Position));
        return Wrap(locations, values, sigmas.Length > 0 ? sigmas : null);
    }

    /// <summary>The observations at these indices, in their order.</summary>
    public ScalarData Take(IReadOnlyList<int> indices)
    {
        ArgumentNullException.ThrowIfNull(indices);
        ImmutableArray<T> Of<T>(ImmutableArray<T> column) =>
            Vectors.Build(indices.Count, i => column[indices[i]]).Freeze();

        return new(Locations.Take(indices), Of(Values), Sigmas is { } stated ? Of(stated) : null)
        {
            Lines = Lines is { } lines ? Of(lines) : null,
            Correlation = Correlation is { } correlation ? Among([.. indices], correlation) : null,
            IsScreened = IsScreened,
        };
    }

    /// <summary>The same observations as the vertices of contour lines.</summary>
    /// <param name="lines">For each observation, any number that differs from one line to the next.</param>
    /// <exception cref="ArgumentException">There is not one number for each observation.</exception>
    public ScalarData WithLines(IEnumerable<int> lines)
    {
        ImmutableArray<int> numbers = lines.ToImmutableArray();
        if (numbers.Length != Count)
            throw new ArgumentException("There must be one line number for each observation.", nameof(lines));
        return new(Locations, Values, Sigmas)
        {
            Lines = numbers,
            Correlation = Correlation,
            IsScreened = IsScreened,
        };
    }

    /// <summary>Checks the observations as every fit does, for a caller that wants to know sooner.</summary>
    /// <exception cref="PlumblineException">
    /// A coordinate, value or sigma is not a usable number, a latitude is beyond 90°, or a sigma is negative.
    /// </exception>
    public void Validate()
    {
        Locations.Validate();
        for (int i = 0; i < Count; i++)
        {
            if (!(Math.Abs(Values[i]) < LargestValue))
                throw BadValue($"The value of observation {i + 1} is not a usable number.");
            if (Sigmas?[i] is not (null or (>= 0 and < LargestValue)))
                throw BadValue($"The sigma of observation {i + 1} is negative or not a usable number.");
        }
    }

    /// <summary>Takes over arrays that nothing will write to again, without a copy.</summary>
    internal static ScalarData Wrap(Locations locations, double[] values, double[]? sigmas) =>
        new(locations, values.Freeze(), sigmas?.Freeze());

    /// <summary>The same observations at other coordinates, as single points.</summary>
    internal ScalarData WithLocations(Locations locations) =>
        new(locations, Values, Sigmas) { Correlation = Correlation, IsScreened = IsScreened };

    /// <summary>The same observations, marked as needing no screening.</summary>
    internal ScalarData AsScreened(params IReadOnlyList<Notice> notices) =>
        new(Locations, Values, Sigmas)
        {
            Lines = Lines,
            Correlation = Correlation,
            IsScreened = true,
            ScreeningNotices = notices,
        };

    /// <summary>The observations as a fit takes them: screened here, unless they have been.</summary>
    internal ScalarData Screened()
    {
        if (IsScreened)
            return this;

        DataScreening screening = DataScreening.Run(this);
        return screening.Data.AsScreened(screening.Notices);
    }

    /// <summary>Other values with the same positions and noise.</summary>
    internal ScalarData WithValues(double[] values) =>
        new(Locations, values.Freeze(), Sigmas)
        {
            Lines = Lines,
            Correlation = Correlation,
            IsScreened = IsScreened,
        };

    /// <summary>The median of the sigmas above zero; null if there are none.</summary>
    internal double? MedianSigma()
    {
        double median = Vectors.Median((Sigmas ?? []).Where(sigma => sigma > 0));
        return median > 0 ? median : null;
    }

    /// <summary>The same as <see cref="Validate"/>, and there must be some.</summary>
    internal void ValidateForFit()
    {
        if (Count == 0)
            throw new PlumblineException(new Notice("too-few-points", "There are no points."));
        Validate();
    }

    private static Func<int, int, double> Among(int[] rows, Func<int, int, double> correlation) =>
        (i, j) => correlation(rows[i], rows[j]);

    private static PlumblineException BadValue(FormattableString message) =>
        new(new Notice("bad-value", FormattableString.Invariant(message)));
}
