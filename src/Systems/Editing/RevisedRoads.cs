namespace Cityloom.Systems;

/// <summary>Makes the changes and removals of roads last through the later stages, which may draw a road again from their plan.</summary>
internal static class RevisedRoads
{
    /// <summary>A stage that draws a road again rounds its bends and shifts its junctions by less than so many metres.</summary>
    private const double Drift = 6;

    /// <summary>The cosine of the greatest angle between a road and the line that it follows, 45 degrees.</summary>
    private const double LeastAlignment = 0.7;

    /// <summary>Notes a road as it now is, or as it is about to be removed.</summary>
    public static void Note(CityLayout city, Entity entity, bool isRemoved)
    {
        if (!city.AwaitsLots)
            return;
        var road = city.World.Get<Road>(entity);
        city.World.Create(new RevisedRoad(city.World.Get<Centreline>(entity).Points, road.Class, road.Width, isRemoved));
    }

    /// <summary>Edits again the roads that a stage has drawn on the noted lines. One that its streets cannot do without stays.</summary>
    public static void Restore(CityLayout city)
    {
        var world = city.World;
        var roads = new RoadEdits(city, new RoadWriter(city));
        foreach (var revised in world.All<RevisedRoad>())
        {
            var box = Bounds.Of(revised.Line);
            var copies = roads.Near(box.Centre, box.Width + box.Height)
                .FindAll(road => !world.Has<Drawn>(road) && Follows(world.Get<Centreline>(road), revised.Line));
            if (revised.IsRemoved)
                RemoveAllThatCanGo(copies, roads, world);
            else
                copies.ForEach(road => roads.Change(road, revised.Rank, revised.Width));
        }
    }

    /// <summary>A part that leads only to another can go once that one has.</summary>
    private static void RemoveAllThatCanGo(List<Entity> parts, RoadEdits roads, World world)
    {
        while (parts.Where(world.IsAlive).Where(roads.CanSpare).Take(1).ToList() is [var part])
            roads.Remove(part);
    }

    private static bool Follows(Centreline road, Vec2[] line)
    {
        var pieces = line.Zip(line.Skip(1)).ToList();
        (Vec2 From, Vec2 To) PieceNear(Vec2 point) => pieces.MinBy(piece => Polyline.DistanceToSegment(point, piece.First, piece.Second));
        bool IsNear(Vec2 point) => pieces.Exists(piece => Polyline.DistanceToSegment(point, piece.First, piece.Second) < Drift);
        var (middle, heading) = Polyline.At(road.Points, road.Length / 2);
        if (!IsNear(middle) || !Array.TrueForAll(road.Points, IsNear))
            return false;
        var (from, to) = PieceNear(middle);
        double along = Polyline.NearestFraction(middle, from, to);
        bool isBeyond = (from == line[0] && along == 0) || (to == line[^1] && along == 1);
        return !isBeyond && Math.Abs((to - from).Unit.Dot(heading)) > LeastAlignment;
    }
}
