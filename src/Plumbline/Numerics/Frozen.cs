using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace Plumbline.Numerics;

/// <summary>Passes long columns between the public, immutable types and the kernels without copying them.</summary>
internal static class Frozen
{
    /// <summary>Wraps an array that nothing will write to again.</summary>
    public static ImmutableArray<T> Freeze<T>(this T[] items) => ImmutableCollectionsMarshal.AsImmutableArray(items);

    /// <summary>The array behind an immutable one, for code that only reads it.</summary>
    public static T[] Unwrap<T>(this ImmutableArray<T> items) => ImmutableCollectionsMarshal.AsArray(items)!;
}
