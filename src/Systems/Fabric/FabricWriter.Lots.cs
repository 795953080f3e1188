namespace Cityloom.Systems;

internal sealed partial class FabricWriter
{
    /// <summary>Fewer blocks are not worth waking another thread for.</summary>
    private const int BlocksPerThread = 16;

    private const int BlocksPerWrite = 512;

    /// <summary>A lot that is not convex, and has this share of its block, leaves no room for another.</summary>
    private const double FullShare = 0.9;

    /// <summary>The plans of the lots that have one and are not yet built on.</summary>
    private readonly Dictionary<Entity, LotPlan> plans = [];

    /// <summary>Cuts lots on the free frontages of some blocks, by zoning.</summary>
    /// <param name="blocks">The blocks.</param>
    /// <param name="policy">What is built where.</param>
    /// <param name="yearOf">The year of each lot; null for a stage of a method.</param>
    public Entity[] CutLots(Entity[] blocks, ZoningPolicy policy, Func<CutLot, int>? yearOf) =>
        CutLots(blocks, Math.Min(city.Threads, 1 + blocks.Length / BlocksPerThread), () => new ZoningDivider(city, policy), yearOf);

    /// <summary>Cuts lots to plans, on the caller's thread, since a divider may ask a plug-in for them.</summary>
    public Entity[] CutLots(Entity[] blocks, IBlockDivider divider) =>
        CutLots(blocks, threads: 1, () => divider, lot => lot.Plan?.Year ?? city.Year);

    /// <summary>Clears a lot and gives it another plan. One that is not convex keeps its kind, and so stays open.</summary>
    public void Convert(Entity entity, LotPlan plan)
    {
        Demolish(entity);
        Forget(entity);
        World.Set(entity, World.Get<Lot>(entity) with { Use = plan.Use.Id, Kind = KindFor(entity, plan), Population = 0 });
        if (World.Has<Appraisal>(entity))
            World.Remove<Appraisal>(entity);
        World.Put(entity, new Built(plan.Year ?? city.Year));
        Occupy(entity, plan);
    }

    /// <summary>With no belt in the plan, a lot keeps its kind if its use stays, and else its belt.</summary>
    private LotKindId KindFor(Entity entity, LotPlan plan)
    {
        var lot = World.Get<Lot>(entity);
        var points = World.Get<Outline>(entity).Points;
        if (!Ring.IsConvex(points) || (plan.StatedBelt is null && plan.Use.Id == lot.Use))
            return lot.Kind;
        var belt = plan.StatedBelt ?? LotBelts.Of(entity, city, Lots);
        return PlanDivider.KindOf(city, plan.Use, belt, Blocks.GroundOf(lot.Block) ?? new Polygon(points, [])).Id;
    }

    private Entity[] CutLots(Entity[] blocks, int threads, Func<IBlockDivider> makeDivider, Func<CutLot, int>? yearOf)
    {
        var roads = Roads;
        var standing = World.Count<Lot>() > 0 ? Lots : null;
        var cut = Workers.Map(
            threads,
            blocks.Length,
            () => (Block: new OpenBlock(roads), Divider: makeDivider(), Lots: new List<CutLot>()),
            (number, tools) =>
            {
                var outlines = standing?.In(World.Get<Block>(blocks[number]).Id).ConvertAll(lot => World.Get<Outline>(lot).Points);
                var ground = GroundOf(blocks[number]);
                if (outlines?.Exists(points => !Ring.IsConvex(points) && Ring.SignedArea(points) > FullShare * ground.Area) == true)
                    return [];
                tools.Lots.Clear();
                tools.Block.Load(number, ground, outlines?.ConvertAll(ConvexCoverOf) ?? []);
                tools.Divider.Divide(tools.Block, tools.Lots);
                return tools.Lots.ToArray();
            });
        return CreateLots(blocks, cut, yearOf);
    }

    private static Vec2[] ConvexCoverOf(Vec2[] lot) => Ring.IsConvex(lot) ? lot : LotShaper.Hull(lot);

    private Entity[] CreateLots(Entity[] blocks, CutLot[][] cut, Func<CutLot, int>? yearOf)
    {
        int[] starts = StartsOf(cut.Select(lots => lots.Length));
        if (starts[^1] == 0)
            return [];
        int firstId = ids.Next.Lot;
        ids.Next.Lot += starts[^1];
        var created = CreateMany<Lot, Outline>(starts[^1], areDated: yearOf is not null);
        var planned = Workers.MapRuns(city.Threads, blocks.Length, BlocksPerWrite, (start, end) =>
        {
            var lots = created.GetSpan<Lot>();
            var outlines = created.GetSpan<Outline>();
            var years = yearOf is null ? [] : created.GetSpan<Built>();
            var withPlans = new List<(Entity Lot, LotPlan Plan)>();
            for (int number = start, row = starts[start]; number < end; number++)
            {
                var block = World.Get<Block>(blocks[number]).Id;
                foreach (var lot in cut[number])
                {
                    lots[row] = new Lot(new LotId(firstId + row), block, lot.Use, lot.Kind, lot.IsCorner, Population: 0);
                    outlines[row] = new Outline(lot.Points);
                    if (yearOf is not null)
                        years[row] = new Built(yearOf(lot));
                    if (lot.Plan is { } plan)
                        withPlans.Add((created.Entities[row], plan));
                    row++;
                }
            }
            return withPlans;
        });

        var entities = created.Entities.ToArray();
        if (lotIndex is not null)
            Array.ForEach(entities, lotIndex.AddLot);
        foreach (var (lot, plan) in planned.SelectMany(run => run))
            Occupy(lot, plan);
        return entities;
    }

    private void Occupy(Entity lot, LotPlan plan)
    {
        const double Hectare = 1e4;
        if (plan.Density is { } density)
            World.Add(lot, new Appraisal((float)plan.Value, (int)Math.Round(density * World.Get<Outline>(lot).Area / Hectare)));
        plans[lot] = plan;
    }
}
