using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Cityloom.Systems;

/// <summary>The boxes round the sides of a face, laid out so that a ray's box is tested against eight of them at once.</summary>
/// <remarks>Most faces have a few dozen sides, and testing them all is faster than a search of the plan's grid.</remarks>
internal sealed class FaceOutline
{
    private const int Lanes = 8;

    /// <summary>A box has so many metres to spare, which is more than single precision loses in the largest city.</summary>
    private const double Spare = 0.1;

    private Group[] groups = [];
    private int groupCount;

    public void Load(ReadOnlySpan<Vec2> corners)
    {
        groupCount = (corners.Length + Lanes - 1) / Lanes;
        if (groups.Length < groupCount)
            groups = new Group[2 * groupCount];
        Span<float> west = stackalloc float[Lanes];
        Span<float> south = stackalloc float[Lanes];
        Span<float> east = stackalloc float[Lanes];
        Span<float> north = stackalloc float[Lanes];
        for (int group = 0; group < groupCount; group++)
        {
            // A lane with no side has a box that nothing reaches.
            west.Fill(float.PositiveInfinity);
            for (int lane = 0; lane < Math.Min(Lanes, corners.Length - group * Lanes); lane++)
            {
                int side = group * Lanes + lane;
                var box = BoxOf(corners[side], EndOf(corners, side)).Grown(Spare);
                west[lane] = (float)box.West;
                south[lane] = (float)box.South;
                east[lane] = (float)box.East;
                north[lane] = (float)box.North;
            }
            groups[group] = new Group(
                Vector256.Create<float>(west), Vector256.Create<float>(south),
                Vector256.Create<float>(east), Vector256.Create<float>(north));
        }
    }

    /// <summary>The first side that a ray meets, or -1.</summary>
    /// <param name="corners">Those that were loaded.</param>
    /// <param name="ray">The ray.</param>
    /// <param name="nearest">The fraction of the ray at which it meets the side.</param>
    public int FirstSide(ReadOnlySpan<Vec2> corners, in Ray ray, out double nearest)
    {
        nearest = 1;
        int first = -1;
        var box = BoxOf(ray.From, ray.From + ray.Along);
        var west = Vector256.Create((float)box.West);
        var south = Vector256.Create((float)box.South);
        var east = Vector256.Create((float)box.East);
        var north = Vector256.Create((float)box.North);
        for (int group = 0; group < groupCount; group++)
        {
            ref readonly var boxes = ref groups[group];
            var overlaps = Vector256.LessThan(boxes.West, east) & Vector256.LessThan(west, boxes.East)
                & Vector256.LessThan(boxes.South, north) & Vector256.LessThan(south, boxes.North);
            for (uint lanes = overlaps.ExtractMostSignificantBits(); lanes != 0; lanes &= lanes - 1)
            {
                int side = group * Lanes + BitOperations.TrailingZeroCount(lanes);
                double fraction = ray.Meets(corners[side], EndOf(corners, side));
                if (fraction < nearest)
                {
                    nearest = fraction;
                    first = side;
                }
            }
        }
        return first;
    }

    private static Vec2 EndOf(ReadOnlySpan<Vec2> corners, int side) => corners[side + 1 < corners.Length ? side + 1 : 0];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Bounds BoxOf(Vec2 one, Vec2 other) => new(
        double.MinNative(one.X, other.X), double.MinNative(one.Y, other.Y),
        double.MaxNative(one.X, other.X), double.MaxNative(one.Y, other.Y));

    private readonly record struct Group(Vector256<float> West, Vector256<float> South, Vector256<float> East, Vector256<float> North);
}
