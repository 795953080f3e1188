namespace Cityloom.Systems;

/// <summary>What stands in a city at one moment. It goes by shapes and not by ids, since published work may be numbered afresh.</summary>
internal sealed class Inventory(World world)
{
    public Things Districts { get; } = Things.Of<District, Position>(world, site => [site.Point], district => district.Use);

    public Things Roads { get; } = Things.Of<Road, Centreline>(world, line => line.Points, road => (road.Class, road.Width));

    public Things Lots { get; } = Things.Of<Lot, Outline>(world, outline => outline.Points, lot => (lot.Use, lot.Kind, lot.Population));

    public Things Buildings { get; } =
        Things.Of<Building, Outline>(world, outline => outline.Points, building => (building.Use, building.Floors, building.Height));

    public int Figures { get; } = world.Count<YearlyFigure>();

    /// <summary>The things of one kind, each with its points and what else about it may change.</summary>
    internal sealed class Things(List<(Entity Entity, Vec2[] Points, object State)> all)
    {
        private static readonly EqualityComparer<Vec2[]> SamePoints = EqualityComparer<Vec2[]>.Create(
            (one, other) => one.AsSpan().SequenceEqual(other) || one.AsSpan().SequenceEqual([.. Enumerable.Reverse(other!)]),
            points => points.Length == 0 ? 0 : (points[0] + points[^1]).GetHashCode());

        private List<(Entity Entity, Vec2[] Points, object State)> All => all;

        public static Things Of<T, TPlace>(World world, Func<TPlace, Vec2[]> pointsOf, Func<T, object> stateOf) => new(
        [
            .. from entity in world.GetEntities(new QueryDescription().WithAll<T, TPlace>())
               select (entity, pointsOf(world.Get<TPlace>(entity)), stateOf(world.Get<T>(entity))),
        ]);

        public StepChanges Since(Things earlier)
        {
            var states = new Dictionary<Vec2[], object>(SamePoints);
            foreach (var (_, points, state) in earlier.All)
                states[points] = state;

            var added = new List<Entity>();
            var changed = new List<Entity>();
            foreach (var (entity, points, state) in all)
            {
                if (!states.Remove(points, out object? before))
                    added.Add(entity);
                else if (!state.Equals(before))
                    changed.Add(entity);
            }

            return new StepChanges(added, changed, states.Count);
        }
    }
}
