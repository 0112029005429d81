namespace Plumbline.Velocities.Signals;

/// <summary>Lets one kernel be compiled twice: with the terms of a derivative for targets, and without.</summary>
internal interface IRowKind
{
    /// <summary>The number of <see cref="VelocityColumns"/> that such a row has.</summary>
    static abstract int Width { get; }
}

/// <summary>A row of a station, which is never a derivative.</summary>
internal struct ObservedRow : IRowKind
{
    public static int Width => VelocityColumns.StationWidth;
}

/// <summary>A row of a target, which may be a derivative.</summary>
internal struct TargetRow : IRowKind
{
    public static int Width => VelocityColumns.TargetWidth;
}
