using System.Runtime.CompilerServices;

namespace Cityloom.Systems;

/// <summary>The operations that the kernels use, on a vector of numbers at once.</summary>
/// <remarks>
/// Each rounds as its scalar twin does, and no lane ever sees another, so every width gives the same bits. That rules out
/// fused multiply-add and reciprocal estimates. Loads and stores are unchecked: a kernel slices its spans to length first.
/// </remarks>
internal interface ILanes<TVector>
{
    static abstract int Count { get; }

    static abstract TVector Splat(float value);

    static abstract TVector Load(ref readonly float first, int offset);

    static abstract void Store(TVector value, ref float first, int offset);

    static abstract TVector Add(TVector a, TVector b);

    static abstract TVector Subtract(TVector a, TVector b);

    static abstract TVector Multiply(TVector a, TVector b);

    static abstract TVector Divide(TVector a, TVector b);

    static abstract TVector Max(TVector a, TVector b);

    static abstract TVector Sqrt(TVector value);

    /// <summary>A bit for each lane in which a is at most b.</summary>
    static abstract ulong AtMost(TVector a, TVector b);

    /// <summary>Widens the lanes to doubles, adds other doubles, and stores the sums.</summary>
    static abstract void StoreSum(TVector value, ref readonly double addends, ref double sums, int offset);

    /// <summary>A bit for each of <see cref="Count"/> doubles that is at least the bound.</summary>
    static abstract ulong AtLeast(ref readonly double first, int offset, double bound);
}

/// <summary>One number at a time: for the last few rows, and for processors with no vectors.</summary>
internal readonly struct OneLane : ILanes<float>
{
    public static int Count => 1;

    public static float Splat(float value) => value;

    public static float Load(ref readonly float first, int offset) => Unsafe.Add(ref Unsafe.AsRef(in first), offset);

    public static void Store(float value, ref float first, int offset) => Unsafe.Add(ref first, offset) = value;

    public static float Add(float a, float b) => a + b;

    public static float Subtract(float a, float b) => a - b;

    public static float Multiply(float a, float b) => a * b;

    public static float Divide(float a, float b) => a / b;

    public static float Max(float a, float b) => a > b ? a : b;

    public static float Sqrt(float value) => MathF.Sqrt(value);

    public static ulong AtMost(float a, float b) => a <= b ? 1UL : 0;

    public static void StoreSum(float value, ref readonly double addends, ref double sums, int offset) =>
        Unsafe.Add(ref sums, offset) = value + Unsafe.Add(ref Unsafe.AsRef(in addends), offset);

    public static ulong AtLeast(ref readonly double first, int offset, double bound) =>
        Unsafe.Add(ref Unsafe.AsRef(in first), offset) >= bound ? 1UL : 0;
}
