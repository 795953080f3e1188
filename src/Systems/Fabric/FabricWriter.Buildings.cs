namespace Cityloom.Systems;

internal sealed partial class FabricWriter
{
    private const int LotsPerJob = 1024;

    /// <summary>Puts on each of some empty lots the buildings of its kind.</summary>
    /// <param name="lots">The lots.</param>
    /// <param name="areDated">Whether each lot has a year, which its buildings then share.</param>
    public void Build(Entity[] lots, bool areDated)
    {
        if (lots.Length == 0)
            return;
        var blocks = Blocks;
        var designs = Workers.MapRuns(
            city.Threads, lots.Length, LotsPerJob, (start, end) => Design(lots.AsSpan(start..end), blocks, areDated));
        plans.Clear();

        int[] starts = StartsOf(designs.Select(job => job.Buildings.Count));
        int firstId = ids.Next.Building;
        ids.Next.Building += starts[^1];
        var created = CreateMany<Building, Outline>(starts[^1], areDated);
        Workers.For(city.Threads, designs.Length, job =>
        {
            var (buildings, outlines, years) = designs[job];
            var rows = created.GetSpan<Building>()[starts[job]..];
            for (int i = 0; i < buildings.Count; i++)
                rows[i] = buildings[i] with { Id = firstId + starts[job] + i };
            outlines.CopyTo(created.GetSpan<Outline>()[starts[job]..]);
            if (areDated)
                years.CopyTo(created.GetSpan<Built>()[starts[job]..]);
        });
        if (lotIndex is not null)
            Array.ForEach(created.Entities.ToArray(), lotIndex.AddBuilding);
    }

    /// <summary>Designs the buildings of some lots, and gives those that get one their residents.</summary>
    private Designs Design(ReadOnlySpan<Entity> lots, BlockIndex blocks, bool areDated)
    {
        var builder = new Builder(city, lots.Length);
        var years = new List<Built>();
        BlockId? block = null;
        foreach (var entity in lots)
        {
            ref var lot = ref World.Get<Lot>(entity);
            var points = World.Get<Outline>(entity).Points;
            if (lot.Block != block)
                builder.StartBlock(blocks.GroundOf(lot.Block) ?? new Polygon(points, []));
            block = lot.Block;

            var plan = plans.GetValueOrDefault(entity);
            int before = builder.Buildings.Count;
            builder.BuildOn(ref lot, points, plan?.Tallness);
            if (World.Has<Appraisal>(entity) && IsResidential(lot))
            {
                // A plan's density stands in for what the floors hold, if there are any.
                ref var appraisal = ref World.Get<Appraisal>(entity);
                if (plan is null || builder.Buildings.Count == before)
                    appraisal.Occupants = lot.Population;
                lot.Population = appraisal.Occupants;
            }
            while (areDated && years.Count < builder.Buildings.Count)
                years.Add(World.Get<Built>(entity));
        }
        return new Designs(builder.Buildings, builder.Outlines, years);
    }

    private readonly record struct Designs(List<Building> Buildings, List<Outline> Outlines, List<Built> Years);
}
