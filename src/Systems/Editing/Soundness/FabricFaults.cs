namespace Cityloom.Systems;

/// <summary>Checks that lots lie in their blocks, on streets and apart, and buildings on their lots, and that people have homes.</summary>
internal sealed class FabricFaults(CityLayout city, RoadIndex roads, OpenWater water)
{
    /// <summary>A lot is on a street if it comes within so many metres of the back of a pavement.</summary>
    private const double FarthestFront = 4;

    /// <summary>A lot is on a road if it reaches so many metres over the kerb.</summary>
    private const double OverKerb = 0.25;

    /// <summary>A corner may lie so many metres outside what holds it, as a lot that is a whole block lies on its outline.</summary>
    private const double Rounding = 1e-4;

    private readonly World world = city.World;
    private readonly FabricWriter index = new(city);

    public List<string> All()
    {
        var faults = new List<string>();
        foreach (var lot in world.Having<Lot>())
            faults.AddRange(Surroundings(lot).Concat(Contents(lot)).Select(fault => $"Lot {world.Get<Lot>(lot).Id.Value} {fault}."));
        foreach (var building in world.All<Building>())
        {
            if (index.Lots.Find(building.Lot) is null)
                faults.Add($"Building {building.Id} belongs to lot {building.Lot.Value}, which does not exist.");
            if (!(building.Floors > 0 && building.Height > 0 && float.IsFinite(building.Height)))
                faults.Add($"Building {building.Id} has no height or no floors.");
        }
        foreach (var block in world.Having<Block>())
            faults.AddRange(OfBlock(block));
        return faults;
    }

    private static bool Holds(Shape outer, ShapeIndex edges, Vec2[] ring)
    {
        if (edges.Encloses(ring))
            return true;
        bool IsWithin(Vec2 point) => edges.Contains(point) || edges.EdgeIsWithin(point, Rounding);
        bool Intrudes(Vec2 corner) => Ring.Contains(ring, corner) && Ring.DistanceToEdge(ring, corner) > Rounding;
        var middles = ring.Zip(ring.Skip(1).Append(ring[0]), (from, to) => from.Toward(to, 0.5));
        return ring.Concat(middles).All(IsWithin) && !outer.Rings.Any(corners => Array.Exists(corners, Intrudes));
    }

    private IEnumerable<string> OfBlock(Entity block)
    {
        var shape = world.Get<Shape>(block);
        var edges = new ShapeIndex(shape.Rings);
        var lots = index.Lots.In(world.Get<Block>(block).Id);
        int IdOf(Entity lot) => world.Get<Lot>(lot).Id.Value;
        foreach (var lot in lots.Where(lot => !Holds(shape, edges, world.Get<Outline>(lot).Points)))
            yield return $"Lot {IdOf(lot)} reaches outside its block {world.Get<Block>(block).Id.Value}.";
        foreach (var (one, other) in OverlapsAmong(lots))
            yield return $"Lots {IdOf(one)} and {IdOf(other)} overlap.";
    }

    private IEnumerable<string> Surroundings(Entity entity)
    {
        var block = world.Get<Lot>(entity).Block;
        var outline = Ring.Closed(world.Get<Outline>(entity).Points);
        if (index.Blocks.Find(block) is null)
            yield return $"belongs to block {block.Value}, which does not exist";
        if (water.IsUnder(outline))
            yield return "reaches into water";

        var (gap, road) = NearestPavement(outline);
        if (gap > FarthestFront)
            yield return "is on no street";
        else if (gap < -city.Model.Roads.Pavement - OverKerb)
            yield return $"lies on road {world.Get<Road>(road).Id}";
    }

    private IEnumerable<string> Contents(Entity entity)
    {
        var buildings = index.Lots.BuildingsOf(entity);
        int people = world.Get<Lot>(entity).Population;
        if (people < 0 || (people > 0 && buildings.Count == 0))
            yield return people < 0 ? $"has {people} residents" : $"has {people} residents and no building";

        int IdOf(Entity building) => world.Get<Building>(building).Id;
        var shape = new Shape([new Polygon(world.Get<Outline>(entity).Points, [])]);
        var edges = new ShapeIndex(shape.Rings);
        foreach (var building in buildings.Where(building => !Holds(shape, edges, world.Get<Outline>(building).Points)))
            yield return $"does not hold all of its building {IdOf(building)}";
        foreach (var (one, other) in OverlapsAmong(buildings))
            yield return $"has buildings {IdOf(one)} and {IdOf(other)}, which overlap";
    }

    /// <summary>The metres from an outline to the back of the nearest pavement, negative if it reaches over that, and the road.</summary>
    private (double Gap, Entity Road) NearestPavement(Vec2[] outline)
    {
        (double Gap, Entity Road) nearest = (double.PositiveInfinity, default);
        foreach (int number in roads.Within(Bounds.Of(outline).Grown(roads.WidestReach + FarthestFront)))
        {
            var piece = roads.Pieces[number];
            double distance = Ring.Contains(outline, piece.From) ? 0 : double.PositiveInfinity;
            for (int i = 1; i < outline.Length; i++)
                distance = Math.Min(distance, Polyline.DistanceBetween(outline[i - 1], outline[i], piece.From, piece.To));
            if (distance - piece.Reach < nearest.Gap)
                nearest = (distance - piece.Reach, roads.Lines[piece.Line].Source.Entity!.Value);
        }
        return nearest;
    }

    /// <summary>Sweeps some outlines from west to east.</summary>
    private IEnumerable<(Entity One, Entity Other)> OverlapsAmong(List<Entity> entities)
    {
        Vec2[] PointsOf(Entity entity) => world.Get<Outline>(entity).Points;
        var sorted = entities.Select(entity => (Entity: entity, Box: Bounds.Of(PointsOf(entity)))).OrderBy(one => one.Box.West).ToList();
        for (int i = 0; i < sorted.Count; i++)
        {
            var (one, box) = sorted[i];
            for (int later = i + 1; later < sorted.Count && sorted[later].Box.West <= box.East; later++)
            {
                if (sorted[later].Box.Overlaps(box) && RingContacts.Overlap(PointsOf(one), PointsOf(sorted[later].Entity)))
                    yield return (one, sorted[later].Entity);
            }
        }
    }
}
