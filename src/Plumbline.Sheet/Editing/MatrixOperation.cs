namespace Plumbline.Sheet.Editing;

/// <summary>The operations on matrices in cells. The panel shows these names, in this order.</summary>
internal enum MatrixOperation
{
    Add,
    Subtract,
    Multiply,
    Transpose,
    Invert,
}
