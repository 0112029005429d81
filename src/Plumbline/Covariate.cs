using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline;

/// <summary>
/// A quantity that is known everywhere and explains a part of the values, as the elevation does of a temperature (the
/// thesis, section 7.2). It is a further column of the trend. Positions give its value as their
/// <see cref="Locations.Attribute"/> of its name, and those that have none take it from its grid.
/// </summary>
/// <param name="Name">Its name.</param>
/// <param name="Grid">Its values in the coordinates of the data; null if every position brings its own.</param>
public sealed record Covariate(string Name, Grid? Grid = null)
{
    /// <summary>
    /// Its value at each position. Beside unknown nodes, as along a coast, it comes from the known ones of the cell; it is
    /// NaN where there are none.
    /// </summary>
    /// <exception cref="PlumblineException">The positions have no such attribute, and there is no grid.</exception>
    public IReadOnlyList<double> At(Locations positions)
    {
        ArgumentNullException.ThrowIfNull(positions);
        if (Grid is null || positions.Attributes.Has(Name))
            return positions.Attributes[Name].AsReadOnly();
        return Vectors.Build(positions.Count, i => Grid.InterpolateKnown(positions.East[i], positions.North[i]));
    }

    /// <summary>The positions with an attribute for each of some covariates.</summary>
    internal static Locations Complete(Locations positions, IEnumerable<Covariate> covariates)
    {
        foreach (Covariate covariate in covariates)
        {
            if (!positions.Attributes.Has(covariate.Name))
                positions = positions.WithAttribute(covariate.Name, covariate.At(positions));
        }
        return positions;
    }
}
