using Plumbline.Collocation;

namespace Plumbline.NetworkDesign;

/// <summary>How many control points can be chosen from a survey.</summary>
public sealed class ControlCounts
{
    /// <summary>The size of the largest of the usual layouts, so that the search is compared with its like.</summary>
    private const int Preferred = 6;

    /// <summary>Each trial of the search solves for a whole layout, which is slow for more points than this.</summary>
    private const int Limit = 100;

    /// <summary>There must be room for the four corners and the centre, with a point left to check them.</summary>
    private const int LeastRoom = 5;

    private ControlCounts(int least, int most)
    {
        Least = least;
        Most = most;
    }

    /// <summary>The fewest: as many as the trend has terms, and at least one.</summary>
    public int Least { get; }

    /// <summary>The most: all points but one, and at most 100.</summary>
    public int Most { get; }

    /// <summary>Six, or the nearest number that is allowed.</summary>
    public int Usual => Math.Clamp(Preferred, Least, Most);

    internal static ControlCounts Of(CollocationProblem survey)
    {
        int least = Math.Max(1, survey.Design.Length);
        int most = Math.Min(Limit, survey.Count - 1);
        if (most >= Math.Max(least, LeastRoom))
            return new(least, most);

        string message = $"Too few points: {survey.Count} given, and a choice of control points needs a dense survey.";
        throw new PlumblineException(new Notice("too-few-points", message));
    }
}
