using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Cityloom.Systems;

// .NET has no public interface over its vector types, so each width spells out the same few operations.

/// <summary>512 bits at a time.</summary>
internal readonly struct Lanes512 : ILanes<Vector512<float>>
{
    public static int Count => Vector512<float>.Count;

    public static Vector512<float> Splat(float value) => Vector512.Create(value);

    public static Vector512<float> Load(ref readonly float first, int offset) => Vector512.LoadUnsafe(in first, (nuint)offset);

    public static void Store(Vector512<float> value, ref float first, int offset) => value.StoreUnsafe(ref first, (nuint)offset);

    public static Vector512<float> Add(Vector512<float> a, Vector512<float> b) => a + b;

    public static Vector512<float> Subtract(Vector512<float> a, Vector512<float> b) => a - b;

    public static Vector512<float> Multiply(Vector512<float> a, Vector512<float> b) => a * b;

    public static Vector512<float> Divide(Vector512<float> a, Vector512<float> b) => a / b;

    public static Vector512<float> Max(Vector512<float> a, Vector512<float> b) => Vector512.MaxNative(a, b);

    public static Vector512<float> Sqrt(Vector512<float> value) => Vector512.Sqrt(value);

    public static ulong AtMost(Vector512<float> a, Vector512<float> b) => Vector512.LessThanOrEqual(a, b).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void StoreSum(Vector512<float> value, ref readonly double addends, ref double sums, int offset)
    {
        nuint lower = (nuint)offset, upper = lower + (nuint)Vector512<double>.Count;
        (Vector512.WidenLower(value) + Vector512.LoadUnsafe(in addends, lower)).StoreUnsafe(ref sums, lower);
        (Vector512.WidenUpper(value) + Vector512.LoadUnsafe(in addends, upper)).StoreUnsafe(ref sums, upper);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong AtLeast(ref readonly double first, int offset, double bound)
    {
        nuint lower = (nuint)offset, upper = lower + (nuint)Vector512<double>.Count;
        var bounds = Vector512.Create(bound);
        return Vector512.GreaterThanOrEqual(Vector512.LoadUnsafe(in first, lower), bounds).ExtractMostSignificantBits()
            | Vector512.GreaterThanOrEqual(Vector512.LoadUnsafe(in first, upper), bounds)
                .ExtractMostSignificantBits() << Vector512<double>.Count;
    }
}

/// <summary>256 bits at a time.</summary>
internal readonly struct Lanes256 : ILanes<Vector256<float>>
{
    public static int Count => Vector256<float>.Count;

    public static Vector256<float> Splat(float value) => Vector256.Create(value);

    public static Vector256<float> Load(ref readonly float first, int offset) => Vector256.LoadUnsafe(in first, (nuint)offset);

    public static void Store(Vector256<float> value, ref float first, int offset) => value.StoreUnsafe(ref first, (nuint)offset);

    public static Vector256<float> Add(Vector256<float> a, Vector256<float> b) => a + b;

    public static Vector256<float> Subtract(Vector256<float> a, Vector256<float> b) => a - b;

    public static Vector256<float> Multiply(Vector256<float> a, Vector256<float> b) => a * b;

    public static Vector256<float> Divide(Vector256<float> a, Vector256<float> b) => a / b;

    public static Vector256<float> Max(Vector256<float> a, Vector256<float> b) => Vector256.MaxNative(a, b);

    public static Vector256<float> Sqrt(Vector256<float> value) => Vector256.Sqrt(value);

    public static ulong AtMost(Vector256<float> a, Vector256<float> b) => Vector256.LessThanOrEqual(a, b).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void StoreSum(Vector256<float> value, ref readonly double addends, ref double sums, int offset)
    {
        nuint lower = (nuint)offset, upper = lower + (nuint)Vector256<double>.Count;
        (Vector256.WidenLower(value) + Vector256.LoadUnsafe(in addends, lower)).StoreUnsafe(ref sums, lower);
        (Vector256.WidenUpper(value) + Vector256.LoadUnsafe(in addends, upper)).StoreUnsafe(ref sums, upper);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong AtLeast(ref readonly double first, int offset, double bound)
    {
        nuint lower = (nuint)offset, upper = lower + (nuint)Vector256<double>.Count;
        var bounds = Vector256.Create(bound);
        return Vector256.GreaterThanOrEqual(Vector256.LoadUnsafe(in first, lower), bounds).ExtractMostSignificantBits()
            | Vector256.GreaterThanOrEqual(Vector256.LoadUnsafe(in first, upper), bounds)
                .ExtractMostSignificantBits() << Vector256<double>.Count;
    }
}

/// <summary>128 bits at a time.</summary>
internal readonly struct Lanes128 : ILanes<Vector128<float>>
{
    public static int Count => Vector128<float>.Count;

    public static Vector128<float> Splat(float value) => Vector128.Create(value);

    public static Vector128<float> Load(ref readonly float first, int offset) => Vector128.LoadUnsafe(in first, (nuint)offset);

    public static void Store(Vector128<float> value, ref float first, int offset) => value.StoreUnsafe(ref first, (nuint)offset);

    public static Vector128<float> Add(Vector128<float> a, Vector128<float> b) => a + b;

    public static Vector128<float> Subtract(Vector128<float> a, Vector128<float> b) => a - b;

    public static Vector128<float> Multiply(Vector128<float> a, Vector128<float> b) => a * b;

    public static Vector128<float> Divide(Vector128<float> a, Vector128<float> b) => a / b;

    public static Vector128<float> Max(Vector128<float> a, Vector128<float> b) => Vector128.MaxNative(a, b);

    public static Vector128<float> Sqrt(Vector128<float> value) => Vector128.Sqrt(value);

    public static ulong AtMost(Vector128<float> a, Vector128<float> b) => Vector128.LessThanOrEqual(a, b).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void StoreSum(Vector128<float> value, ref readonly double addends, ref double sums, int offset)
    {
        nuint lower = (nuint)offset, upper = lower + (nuint)Vector128<double>.Count;
        (Vector128.WidenLower(value) + Vector128.LoadUnsafe(in addends, lower)).StoreUnsafe(ref sums, lower);
        (Vector128.WidenUpper(value) + Vector128.LoadUnsafe(in addends, upper)).StoreUnsafe(ref sums, upper);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong AtLeast(ref readonly double first, int offset, double bound)
    {
        nuint lower = (nuint)offset, upper = lower + (nuint)Vector128<double>.Count;
        var bounds = Vector128.Create(bound);
        return Vector128.GreaterThanOrEqual(Vector128.LoadUnsafe(in first, lower), bounds).ExtractMostSignificantBits()
            | Vector128.GreaterThanOrEqual(Vector128.LoadUnsafe(in first, upper), bounds)
                .ExtractMostSignificantBits() << Vector128<double>.Count;
    }
}
