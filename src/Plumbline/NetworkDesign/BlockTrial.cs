namespace Plumbline.NetworkDesign;

/// <summary>How well a usual layout of control serves blocks of one size. Errors are in the unit of the values.</summary>
public sealed record BlockTrial
{
    internal BlockTrial() { }

    /// <summary>The blocks' extent from west to east, in the unit of planar coordinates, or else in metres.</summary>
    public double Width { get; internal init; }

    /// <summary>Their extent from south to north.</summary>
    public double Height { get; internal init; }

    /// <summary>The layout that each block was given.</summary>
    public ControlPattern Pattern { get; internal init; }

    /// <summary>The number of blocks that had enough points.</summary>
    public int Blocks { get; internal init; }

    /// <summary>The RMS error of collocation at the blocks' other points.</summary>
    public double Rms { get; internal init; }

    /// <summary>That of the trend alone, fitted to the same control.</summary>
    public double TrendRms { get; internal init; }
}
