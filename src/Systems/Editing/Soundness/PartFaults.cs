namespace Cityloom.Systems;

/// <summary>Finds repeated ids, and shapes that are missing or broken.</summary>
internal static class PartFaults
{
    public static IEnumerable<string> Of(World world)
    {
        bool HasLine(Entity road) => world.TryGet(road, out Centreline line) && AreOnTheMap(line.Points) && line.Length > 0;
        bool HasOutline(Entity entity) => world.TryGet(entity, out Outline outline) && IsShell(outline.Points);
        bool HasShape(Entity entity) => world.TryGet(entity, out Shape shape) && shape.Polygons is [_, ..]
            && Array.TrueForAll(shape.Polygons, piece => IsShell(piece.Shell) && piece.Holes?.All(AreOnTheMap) == true);
        return
        [
            .. Of<District>(world, district => district.Turn, district => !world.Has<Shape>(district) || HasShape(district)),
            .. Of<Junction>(world, junction => junction.Id.Value, world.Has<Position>),
            .. Of<Road>(world, road => road.Id, HasLine),
            .. Of<Block>(world, block => block.Id.Value, HasShape),
            .. Of<Lot>(world, lot => lot.Id.Value, lot => HasOutline(lot) && !CrossesItself(world.Get<Outline>(lot).Points)),
            .. Of<Building>(world, building => building.Id, one => HasOutline(one) && !CrossesItself(world.Get<Outline>(one).Points)),
        ];
    }

    private static IEnumerable<string> Of<T>(World world, Func<T, int> idOf, Func<Entity, bool> hasShape)
    {
        var ids = new HashSet<int>();
        foreach (var entity in world.Having<T>())
        {
            int id = idOf(world.Get<T>(entity));
            if (!ids.Add(id))
                yield return $"{typeof(T).Name} {id} shares its id with another.";
            if (!hasShape(entity))
                yield return $"{typeof(T).Name} {id} has no valid shape.";
        }
    }

    private static bool AreOnTheMap(Vec2[]? points) => points is not null && Array.TrueForAll(points, EditLimits.IsPlace);

    private static bool IsShell(Vec2[]? ring) => AreOnTheMap(ring) && Ring.SignedArea(ring) > 0;

    private static bool CrossesItself(Vec2[] ring) => !Ring.IsConvex(ring) && !RingContacts.IsSimple(ring, gap: 0);
}
