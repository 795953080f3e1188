using System.Runtime.InteropServices;
using Cityloom.Ecs;

namespace Cityloom.City;

/// <summary>A city's roads as a planar graph, whose tags give each segment's rank and width.</summary>
internal static class RoadGraph
{
    public const int RankBits = 8;

    public static PlanarGraph Of(World world) => new(CollectionsMarshal.AsSpan(SegmentsOf(world)));

    public static List<Segment> SegmentsOf(World world)
    {
        var segments = new List<Segment>(3 * world.Count<Road>());
        world.Query(new QueryDescription().WithAll<Road, Centreline>(), (ref Road road, ref Centreline line) =>
        {
            long tag = (long)Math.Round(road.Width * LatticePoint.PerMetre) << RankBits | (byte)(road.Class + 1);
            for (int i = 1; i < line.Points.Length; i++)
                segments.Add(new Segment(LatticePoint.Nearest(line.Points[i - 1]), LatticePoint.Nearest(line.Points[i]), tag));
        });
        return segments;
    }

    public static RoadClass RankOf(long tag) => (RoadClass)((byte)tag - 1);

    public static double WidthOf(long tag) => (tag >> RankBits) / LatticePoint.PerMetre;
}
