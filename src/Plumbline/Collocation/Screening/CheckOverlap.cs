using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Screening;

/// <summary>
/// The check points that are no new evidence: those that are also in the fit, and those that repeat an earlier check
/// point. A new measurement at the place of a fitted one is neither.
/// </summary>
/// <param name="IsInFit">For each check point, whether it is a copy of an observation of the fit.</param>
/// <param name="IsRepeat">For each, whether it is a copy of an earlier check point.</param>
internal sealed record CheckOverlap(bool[] IsInFit, bool[] IsRepeat)
{
    /// <summary>Check points at fitted places are warned of from this share on, as they then shape the RMS.</summary>
    private const double NotableShare = 0.25;

    /// <summary>The new measurements at the places of fitted ones.</summary>
    private int[] AtFittedPlaces { get; init; } = [];

    /// <summary>For points that are known to be new, as those held out of screened data are.</summary>
    public static CheckOverlap None(int count) => new(new bool[count], new bool[count]);

    public static CheckOverlap Of(ScalarData fitted, ScalarData known)
    {
        if (known.Count == 0)
            return None(0);

        WrittenValues values = WrittenValues.Of([.. fitted.Values, .. known.Values]);
        bool[] isInFit = FindInFit(fitted.Locations, known.Locations, [values]);
        return new(isInFit, DataScreening.CopiesIn(known).FlagRepeats())
        {
            AtFittedPlaces = [.. AtPlacesOf(fitted.Locations, known.Locations).Where(i => !isInFit[i])],
        };
    }

    /// <param name="fitted">The positions of the fit.</param>
    /// <param name="known">Those of the check.</param>
    /// <param name="columns">The values of both, with those of the fit first.</param>
    public static bool[] FindInFit(Locations fitted, Locations known, WrittenValues[] columns)
    {
        double[] east = [.. fitted.East, .. known.East];
        double[] north = [.. fitted.North, .. known.North];
        var both = new Locations(east.Freeze(), north.Freeze(), fitted.IsGeographic);
        bool IsAcross(int first, int second) => first < fitted.Count && second >= fitted.Count;

        var isInFit = new bool[known.Count];
        foreach (ClosePair pair in CopySearch.Find(Sites.Of(both, LocalFrame.Around(fitted)), columns, IsAcross))
            isInFit[pair.Second - fitted.Count] = true;
        return isInFit;
    }

    /// <summary>Whether a point is to be scored.</summary>
    public bool IsNew(int point) => !IsInFit[point] && !IsRepeat[point];

    /// <param name="nameOf">The name of a check point.</param>
    /// <param name="noun">What one is called.</param>
    public IEnumerable<Notice> Notices(Func<int, string> nameOf, string noun)
    {
        string[] inFit = [.. Vectors.Where(IsInFit.Length, i => IsInFit[i]).Select(nameOf)];
        if (inFit.Length > 0)
        {
            string are = inFit.Length == 1 ? "is" : "are";
            string message =
                $"{inFit.Length} of {Wording.Count(IsInFit.Length, noun)} {are} also in the fit, "
                + $"and {are} not scored: {Wording.List(inFit)}.";
            yield return new("check-in-fit", message)
            {
                Remedy = "To check at them, take them out of the fit.",
                Ids = inFit,
            };
        }

        string[] repeats = [.. Vectors.Where(IsInFit.Length, i => IsRepeat[i] && !IsInFit[i]).Select(nameOf)];
        if (repeats.Length > 0)
        {
            string message = $"Not scored, for repeating an earlier {noun}: {Wording.List(repeats)}.";
            yield return new("copied-check-points", message) { Ids = repeats };
        }

        if (AtFittedPlaces.Length > NotableShare * IsInFit.Length)
        {
            string[] ids = [.. AtFittedPlaces.Select(nameOf)];
            string message =
                $"At the place of a fitted point, and so no test of the ground between the points: {Wording.List(ids)}.";
            yield return new("check-at-fitted-places", message) { Ids = ids };
        }
    }

    private static int[] AtPlacesOf(Locations fitted, Locations known)
    {
        if (fitted.Count < 2)
            return [];

        LocalFrame frame = LocalFrame.Around(fitted);
        ClosePairs close = ClosePairs.Among(Sites.Of(fitted, frame));
        double reach = ClosePairs.ShareOfOnePlace * close.Spacing();
        return Vectors.Where(known.Count, i => close.AnyWithin(frame.ToLocal(known.East[i], known.North[i]), reach));
    }
}
