namespace Cityloom.Systems;

internal sealed partial class FabricWriter
{
    private const int LotsPerJob = 1024;

    /// <summary>Puts on each of some empty lots the buildings of its kind, as old as the lot. All the lots have a year, or none.</summary>
    public void Build(Entity[] lots)
    {
        if (lots.Length == 0)
            return;
        bool areDated = World.Has<Built>(lots[0]);
        var blocks = Blocks;
        var designs = Workers.Map(
            city.Threads,
            (lots.Length + LotsPerJob - 1) / LotsPerJob,
            () => new Builder(city),
            (job, builder) =>
            {
                int first = job * LotsPerJob;
                return Design(lots.AsSpan(first, Math.Min(LotsPerJob, lots.Length - first)), builder, blocks, areDated);
            });
        plans.Clear();

        ref int next = ref ids.Next.Building;
        var created = CreateMany<Building, Outline>(designs.Sum(job => job.Buildings.Length), areDated);
        int row = 0;
        foreach (var (buildings, outlines, years) in designs)
        {
            buildings.CopyTo(created.GetSpan<Building>()[row..]);
            outlines.CopyTo(created.GetSpan<Outline>()[row..]);
            if (areDated)
                years.CopyTo(created.GetSpan<Built>()[row..]);
            row += buildings.Length;
        }
        foreach (ref var building in created.GetSpan<Building>())
            building.Id = next++;
        if (lotIndex is not null)
            Array.ForEach(created.Entities.ToArray(), lotIndex.AddBuilding);
    }

    /// <summary>Designs the buildings of some lots, and gives the lots their residents.</summary>
    private Designs Design(ReadOnlySpan<Entity> lots, Builder builder, BlockIndex blocks, bool areDated)
    {
        builder.Clear();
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
            builder.BuildOn(ref lot, points, plan?.Tallness);
            if (plan is not null && World.TryGet(entity, out Appraisal appraisal))
                lot.Population = plan.Use.Category == "residential" ? appraisal.Occupants : 0;
            while (areDated && years.Count < builder.Buildings.Count)
                years.Add(World.Get<Built>(entity));
        }
        return new Designs([.. builder.Buildings], [.. builder.Outlines], [.. years]);
    }

    private readonly record struct Designs(Building[] Buildings, Outline[] Outlines, Built[] Years);
}
