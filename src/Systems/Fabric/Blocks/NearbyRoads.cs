using System.Collections;

namespace Cityloom.Systems;

/// <summary>Gathers, each once, the pieces of road that shape the blocks in some part of a city.</summary>
internal sealed class NearbyRoads(RoadIndex roads)
{
    private readonly BitArray isGathered = new(roads.Pieces.Length);

    public List<int> Pieces { get; } = [];

    public void Add(int piece)
    {
        if (!isGathered[piece])
            Pieces.Add(piece);
        isGathered[piece] = true;
    }

    /// <summary>Adds those whose pavements may reach into a rectangle.</summary>
    public void AddAround(Bounds box)
    {
        box = box.Grown(BlockCutter.CornerReach * roads.WidestReach);
        var pieces = roads.Pieces;
        foreach (int piece in roads.Around(box))
        {
            if (!isGathered[piece] && !pieces[piece].IsGone && pieces[piece].Bounds.Overlaps(box))
                Add(piece);
        }
    }

    /// <summary>Adds those whose pavements may reach a block's outline.</summary>
    public void AddAlong(Polygon block)
    {
        foreach (var ring in block.Holes.Append(block.Shell))
        {
            for (int i = 0, previous = ring.Length - 1; i < ring.Length; previous = i++)
                AddAround(Bounds.Of([ring[previous], ring[i]]));
        }
    }
}
