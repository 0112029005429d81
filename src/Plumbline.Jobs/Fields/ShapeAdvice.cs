namespace Plumbline.Jobs.Fields;

/// <summary>The remedies for a polynomial that does not fit, in terms of options.</summary>
internal static class ShapeAdvice
{
    private const string Collocate = "--method collocation, with the covariance left to the data";

    public static Notice Reworded(Notice notice) =>
        notice.Code switch
        {
            "polynomial-misses-shape" => notice with { Remedy = $"Use {Collocate}." },
            "residuals-exceed-noise" => notice with { Remedy = $"Leave out --noise-sigma, or use {Collocate}." },
            _ => notice,
        };

    public static Notice OfPatches(Notice notice)
    {
        if (notice.Code != "polynomial-misses-shape")
            return notice;
        return notice with { Remedy = "Give more --patches, or use --method collocation." };
    }
}
