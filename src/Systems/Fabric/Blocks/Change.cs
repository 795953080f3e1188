namespace Cityloom.Systems;

/// <summary>The ground on which one edit may have altered blocks, as rectangles that cover it.</summary>
internal sealed class Change(Bounds[] boxes)
{
    /// <summary>A road is covered by a rectangle for each so many metres, so that a slanting one does not take in all beside it.</summary>
    private const double BoxMetres = 60;

    public Bounds[] Boxes => boxes;

    public Bounds Bounds { get; } = boxes.Aggregate((all, box) => all.Union(box));

    /// <param name="line">A new road's centreline.</param>
    /// <param name="reach">How far to each side it may alter a block, in metres.</param>
    public static Change Along(Vec2[] line, double reach) => new(
    [
        .. from segment in line.Zip(line.Skip(1))
           let points = Polyline.Resample([segment.First, segment.Second], BoxMetres)
           from piece in points.Zip(points.Skip(1))
           select Bounds.Of([piece.First, piece.Second]).Grown(reach),
    ]);

    /// <summary>True if a block reaches onto this ground, and for some that come close.</summary>
    public bool Touches(Polygon block)
    {
        var around = Bounds.Of(block.Shell);
        var shape = new Shape([block]);
        return boxes.Any(box => box.Overlaps(around) && (shape.Rings.Any(ring => Nears(ring, box)) || shape.Contains(box.Centre)));
    }

    private static bool Nears(Vec2[] ring, Bounds box)
    {
        for (int i = 0, previous = ring.Length - 1; i < ring.Length; previous = i++)
        {
            if (Bounds.Of([ring[previous], ring[i]]).Overlaps(box))
                return true;
        }
        return false;
    }
}
