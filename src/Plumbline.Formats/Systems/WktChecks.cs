using System.Text.RegularExpressions;

namespace Plumbline.Formats.Systems;

/// <summary>Refuses the definitions that ProjNET would choke on, or get wrong without a word.</summary>
internal static partial class WktChecks
{
    /// <summary>A real definition has some hundreds of characters.</summary>
    private const int LongestText = 20_000;

    /// <param name="wkt">The definition.</param>
    /// <param name="source">The file to blame.</param>
    public static void RequireUsable(string wkt, InputFile source)
    {
        bool isWhole =
            BracketsLeftOpen(wkt, source) == 0
            && wkt.Length <= LongestText
            && wkt.Count('"') % 2 == 0
            && Version1().IsMatch(wkt);
        if (!isWhole)
            throw source.Error($"this is not a whole PROJCS or GEOGCS in WKT 1, as a shapefile's .prj holds it.");

        Match unsupported = Unsupported().Match(wkt);
        if (unsupported.Success)
        {
            throw source.Error(
                "bad-file",
                $"{Wording.Quote(unsupported.Value)} is not supported.",
                "Convert the points to UTM, or to longitude and latitude."
            );
        }
    }

    /// <summary>It also refuses a depth that could overflow the stack of a recursive parser.</summary>
    private static int BracketsLeftOpen(string wkt, InputFile source)
    {
        int depth = 0;
        foreach (char c in wkt)
        {
            if (c is '[' or '(')
                depth++;
            else if (c is ']' or ')')
                depth--;

            if (depth > Limits.Nesting)
            {
                throw source.Error(
                    "too-large",
                    $"the coordinate system is nested more than the limit of {Limits.Nesting} levels deep.",
                    "Export it again as a .prj file."
                );
            }
        }
        return depth;
    }

    [GeneratedRegex(@"^(PROJCS|GEOGCS)\[.*\]$")]
    private static partial Regex Version1();

    [GeneratedRegex(
        """
              PRIMEM\["[^"]*",(?!\s*0(\.0*)?\s*[,\]])  # a prime meridian other than Greenwich
            | UNIT\["grad"
            | AXIS\["[^"]*",\s*(WEST|SOUTH)\]
            | PROJECTION\["(?!(                         # any projection but these
                  Transverse_Mercator | Gauss_Kruger | Lambert_Conformal_Conic(_2SP)? | Albers(_Conic_Equal_Area)?
                | (Oblique|Double)_Stereographic | Cassini(_Soldner)?
              )")[^"]*
            """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Unsupported();
}
