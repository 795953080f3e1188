namespace Cityloom.Systems;

/// <summary>One piece of a partition.</summary>
/// <param name="Region">The place in the list of the region that it is part of.</param>
/// <param name="Shape">Its ground, in one piece.</param>
/// <param name="Neighbours">The pieces that it borders, in any region.</param>
internal sealed record Piece(int Region, Shape Shape, int[] Neighbours);

/// <summary>Cuts regions along lines. A piece that is too small joins the one in its region with which it has most border.</summary>
internal static class Partition
{
    /// <summary>A line's tag. Its ends are loose, so this bit of a face's label means nothing; the region's number is above it.</summary>
    private const long Line = 1;

    /// <param name="regions">Shapes that do not overlap.</param>
    /// <param name="lines">The cuts.</param>
    /// <param name="smallest">In square metres.</param>
    /// <param name="keepsScraps">Whether a small piece that has nothing to join is kept.</param>
    /// <param name="area">Where all this lies.</param>
    /// <returns>The pieces by region and then from the centre outward, and all their ground.</returns>
    public static (Piece[] Pieces, Shape Ground) Cut(
        IReadOnlyList<Shape> regions, IReadOnlyList<(Vec2 From, Vec2 To)> lines, double smallest, bool keepsScraps, Bounds area)
    {
        var noder = Overlay.NewNoder(area, 2 * lines.Count + 100 * regions.Count);
        foreach (var (number, region) in regions.Index())
        {
            foreach (var ring in region.Rings)
                noder.AddRing(ring, (number + 1L) << 1);
        }

        foreach (var (from, to) in lines)
            noder.AddLine([from, to], Line);

        var overlay = new Overlay(noder);
        int RegionOf(int face) => face == Overlay.None ? -1 : (int)(overlay.Label(face) >> 1) - 1;
        int[] faces = [.. Enumerable.Range(0, overlay.FaceLimit).Where(face => overlay.IsFace(face) && RegionOf(face) >= 0)];
        var borders = BordersOf(overlay).FindAll(border => RegionOf(border.One) >= 0 && RegionOf(border.Other) >= 0);
        var sets = new DisjointSets(overlay.FaceLimit);
        var areas = faces.ToDictionary(face => face, overlay.Area);
        foreach (var (one, other, _) in borders.Where(border => RegionOf(border.One) == RegionOf(border.Other)))
        {
            int first = sets.Find(one);
            int second = sets.Find(other);
            if (first == second || Math.Min(areas[first], areas[second]) >= smallest)
                continue;
            sets.Join(first, second);
            areas[sets.Find(first)] = areas[first] + areas[second];
        }

        var groups = faces.GroupBy(sets.Find).ToList();
        double least = keepsScraps ? 0 : Math.Min(smallest / 2, groups.Max(group => areas[group.Key]));
        groups.RemoveAll(group => areas[group.Key] < least);
        var shaped =
            groups.Zip(overlay.Merge([.. groups.Select(group => group.ToArray())]), (group, shape) => (Root: group.Key, Shape: shape))
            .OrderBy(piece => (RegionOf(piece.Root), Math.Round(Ring.Centroid(piece.Shape.Polygons[0].Shell).Length))).ToList();
        var numbers = shaped.Index().ToDictionary(piece => piece.Item.Root, piece => piece.Index);
        var neighbours = borders.SelectMany(border => new[] { (border.One, border.Other), (border.Other, border.One) })
            .ToLookup(pair => sets.Find(pair.Item1), pair => numbers.GetValueOrDefault(sets.Find(pair.Item2), -1));
        Piece[] pieces = [.. shaped.Select((piece, number) =>
            new Piece(RegionOf(piece.Root), piece.Shape, [.. neighbours[piece.Root].Except([-1, number]).Order()]))];
        return (pieces, overlay.Merge([[.. groups.SelectMany(group => group)]])[0]);
    }

    /// <summary>The length of border between each two faces that have any, longest first.</summary>
    private static List<(int One, int Other, double Length)> BordersOf(Overlay overlay)
    {
        var graph = overlay.Graph;
        var lengths = new Dictionary<(int, int), double>();
        foreach (var edge in graph.Edges)
        {
            int left = overlay.FaceLeftOf(edge);
            int right = overlay.FaceLeftOf(edge.Twin);
            var pair = (Math.Min(left, right), Math.Max(left, right));
            if (left == right)
                continue;
            double length = graph.Point(graph.From(edge)).Metres.DistanceTo(graph.Point(graph.To(edge)).Metres);
            lengths[pair] = lengths.GetValueOrDefault(pair) + length;
        }

        return [.. lengths.OrderBy(border => (-border.Value, border.Key))
            .Select(border => (border.Key.Item1, border.Key.Item2, border.Value))];
    }
}
