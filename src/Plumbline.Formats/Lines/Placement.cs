namespace Plumbline.Formats.Lines;

/// <summary>Turns a position of a result into that of a file.</summary>
internal delegate (double East, double North) Placement(double east, double north);
