using Plumbline.Geodesy;

namespace Plumbline.Formats.Systems;

/// <summary>What the readers and their users need to know of a coordinate system.</summary>
internal static class SystemFacts
{
    extension(ReferenceSystem system)
    {
        /// <summary>The unit of its eastings and northings; null if it has none.</summary>
        public Unit? Unit =>
            system.UnitName is { } name ? Formats.Unit.OfLength(system.MetresPerUnit, Wording.Shorten(name)) : null;

        /// <summary>The unit of its heights, if it names one.</summary>
        public Unit? HeightUnit =>
            system.MetresPerHeightUnit is { } metres ? Formats.Unit.OfLength(metres, "height unit") : null;

        /// <summary>What its user should know of it.</summary>
        public IReadOnlyList<Notice> Notices => [.. NoticesOf(system)];

        /// <summary>How good its way to WGS 84 is, as a phrase.</summary>
        public string ShiftPhrase =>
            system.ShiftAccuracy is { } metres
                ? FormattableString.Invariant($"a datum shift that is good to {metres:0.###} m")
                : "a datum shift of unknown accuracy";

        /// <summary>The positions as longitudes and latitudes, or as its eastings and northings.</summary>
        public Locations Convert(Locations positions, bool geographic) =>
            geographic ? system.ToGeographic(positions) : system.ToProjected(positions);
    }

    private static IEnumerable<Notice> NoticesOf(ReferenceSystem system)
    {
        if (!system.ReachesWgs84)
            yield return NoDatumShift(system);
        if (system.ContradictedCode is not { } code)
            yield break;

        string message = $"The text of {system.Name} claims the code EPSG:{code}, but defines another system.";
        yield return new("code-contradicted", $"{message} The definition is used.")
        {
            Remedy = "If the code is right, give it in place of the text.",
        };
    }

    private static Notice NoDatumShift(ReferenceSystem system) =>
        new(
            "no-datum-shift",
            $"No shift to WGS 84 is known for the datum of {system.Name}. Longitudes and latitudes stay on that datum, "
                + "which may be some hundred metres from WGS 84 if it is an old one."
        )
        {
            Remedy = "If you know the shift, give a .prj file with it as TOWGS84.",
        };
}
