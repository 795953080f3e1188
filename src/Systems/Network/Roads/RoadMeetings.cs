namespace Cityloom.Systems;

/// <summary>Where new roads end on the pieces of an index. A road is bent through them, or rounding could leave a gap.</summary>
internal sealed class RoadMeetings
{
    private readonly Dictionary<int, List<Vec2>> byPiece = [];

    public void Add(int piece, Vec2 place)
    {
        if (!byPiece.TryAdd(piece, [place]))
            byPiece[piece].Add(place);
    }

    public List<Vec2> On(int piece) => byPiece.GetValueOrDefault(piece) ?? [];

    public bool Has(int piece, Vec2 place) => byPiece.TryGetValue(piece, out var places) && places.Contains(place);

    /// <summary>A road's centreline with its meetings.</summary>
    public Vec2[] Through(RoadLine line)
    {
        List<Vec2> points = [];
        for (int i = 0; i + 1 < line.Points.Length; i++)
        {
            points.Add(line.Points[i]);
            if (byPiece.TryGetValue(line.FirstPiece + i, out var places))
                points.AddRange(places.OrderBy(line.Points[i].DistanceTo));
        }
        return [.. points, line.Points[^1]];
    }

    public void Clear() => byPiece.Clear();
}
