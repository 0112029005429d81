using OxyPlot;
using Plumbline.Jobs.Results;

namespace Plumbline.Jobs.Report;

/// <summary>
/// The inks are from Okabe and Ito's set for all colour vision. The scales are perceptually uniform: samples of
/// viridis and magma (Smith and van der Walt, CC0), and a blue-to-red one whose lightness falls evenly to both sides.
/// </summary>
internal static class Colours
{
    /// <summary>The colours of a colour bar and its markers: enough to look continuous.</summary>
    public const int BarSteps = 64;

    private const string Viridis = "440154 472d7b 3b528b 2c728e 21918c 28ae80 5ec962 addc30 fde725";
    private const string ReversedMagma = "fcfdbf fec287 fb8761 e55064 b5367a 812581 4f127b";
    private const string BlueToRed = "1f5c9e 5e8fc4 a9c3e0 f2f2f2 e8b0a0 d06e56 a62a1c";

    public static string Css(Ink ink) =>
        ink switch
        {
            Ink.Dark => "#1c2733",
            Ink.Faint => "#9aa5b0",
            Ink.Main => "#0072b2",
            Ink.Alert => "#d55e00",
            Ink.Good => "#009e73",
            _ => "#cc79a7",
        };

    public static OxyColor Of(Ink ink) => OxyColor.Parse(Css(ink));

    public static OxyPalette Of(Palette palette, int count)
    {
        string samples = palette switch
        {
            Palette.Values => Viridis,
            Palette.Errors => ReversedMagma,
            _ => BlueToRed,
        };
        OxyColor[] colours = [.. samples.Split(' ').Select(hex => OxyColor.Parse($"#{hex}"))];
        return OxyPalette.Interpolate(count, colours);
    }
}
