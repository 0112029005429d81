namespace Plumbline;

/// <summary>A measured value at a position.</summary>
/// <typeparam name="TPosition"><see cref="PlanarPosition"/> or <see cref="GeographicPosition"/>.</typeparam>
/// <param name="Position">Where it was measured. Several observations may share a position.</param>
/// <param name="Value">The value, in any unit.</param>
/// <param name="Sigma">
/// Its standard deviation, known up to a factor common to all observations. Give it for all or for none.
/// </param>
public readonly record struct Observation<TPosition>(TPosition Position, double Value, double? Sigma = null)
    where TPosition : struct, IPosition;
