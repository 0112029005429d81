using Plumbline.Formats.Tables;

namespace Plumbline.Formats.Grids;

/// <summary>One of the quantities on the nodes of a grid.</summary>
/// <param name="Name">In snake_case. It names the band's column in a table, and its file if it has its own.</param>
/// <param name="Unit">Null if it is not known.</param>
/// <param name="Decimals">How many a person is shown; files get more.</param>
internal sealed record Band(string Name, string? Unit, int Decimals = NumberColumn.DefaultDecimals);
