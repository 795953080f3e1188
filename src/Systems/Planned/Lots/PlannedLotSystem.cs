namespace Cityloom.Systems;

/// <summary>Gives each block a use by its neighbourhood's shares and its own suitability, and cuts it into lots for that use.</summary>
internal sealed class PlannedLotSystem(PlanningState state) : CitySystem(state.City)
{
    /// <summary>
    /// About how far lots reach into a block, in metres. A large block so has less land for them than it covers. From 25 to 60.
    /// </summary>
    private const double UsualDepth = 36;

    /// <summary>
    /// A larger park, or one that is not convex, is cut into lots that can take other uses, in square metres. From 5,000 to 30,000.
    /// </summary>
    private const double LargestWholePark = 12_000;

    /// <summary>Blocks are neighbours if their middles are this near, in metres. From 100 to 300.</summary>
    private const double NextDoor = 170;

    /// <summary>A use takes a block once it is owed this share of the block's area. From 0.5 to 1.</summary>
    private const double DueShare = 0.6;

    /// <summary>The same for a park, which is too large a lot to give away later. From 0.6 to 1.</summary>
    private const double ParkDueShare = 1;

    public override void Update(in int step)
    {
        var blocks = World.Having<Block>();
        var units = Units([.. blocks.Select(block => World.Get<Shape>(block))]);
        var byDistrict = units.ToLookup(block => state.Neighbourhoods[block.Region].Region);
        var targets = new LotTargets(state, [.. state.Districts.Select(district => byDistrict[district.Number].Sum(block => block.Area))]);
        targets.Adjust(first: 0);
        foreach (var district in state.Districts.Where(district => byDistrict[district.Number].Any()))
            Allocate(district, byDistrict[district.Number], targets[district.Number]);
        var belts = new HomeBelts(state, district => byDistrict[district].Sum(block => block.Land[(int)PlannedUse.Residential]));

        Fabric[] unmixed = Array.ConvertAll(Model.Fabrics, fabric => fabric with { Mix = new(new([]), new([]), new([]), new([])) });
        PlannedMap MapOf(OpenBlock opened)
        {
            var block = units[opened.Number];
            var use = block.Shares.Dominant;
            var wish = new Neighbourhood(state[use], unmixed, belts.Of(use, state.Neighbourhoods[block.Region]), block.Site);
            return new PlannedMap(_ => wish);
        }

        var policy = new ZoningPolicy(MapOf) { MayStayWhole = block => block.Area < LargestWholePark && Ring.IsConvex(block.Shell) };
        var lots = new FabricWriter(City).CutLots(blocks, policy, yearOf: null);

        // A traffic island takes the model's first green use, whatever that is.
        var uses = Model.Uses.Select(use => state.UseOf(use.Id) < 0 ? use.Id : Model[use.Category].Id).ToArray();
        var unitOf = units.ToDictionary(unit => World.Get<Block>(blocks[unit.Number]).Id);
        foreach (var entity in lots)
        {
            ref var lot = ref World.Get<Lot>(entity);
            lot.Use = uses[lot.Use.Index];
            state.Lots.Add((entity, unitOf[lot.Block]));
        }
        state.Belts = belts;
        RezoneDrawnDistricts();
    }

    /// <summary>A district that an edit has added or converted is built for its own use, and not by the city's shares.</summary>
    private void RezoneDrawnDistricts()
    {
        if (!City.WasEditedBetweenStages)
            return;
        var editor = new CityEditor(City);
        foreach (var district in World.GetEntities(new QueryDescription().WithAll<District, Shape, Drawn>()))
            editor.ConvertDistrict(district, Model[World.Get<District>(district).Use]);
        editor.Commit();
    }

    private List<LandUnit> Units(List<Shape> blocks)
    {
        var situation = new Situation(City);
        var map = new ShapeMap(state.Neighbourhoods.ConvertAll(unit => unit.Shape));
        var random = RandomStream("blocks");
        List<LandUnit> units = [.. blocks.Select((block, number) =>
        {
            var polygon = block.Polygons[0];
            var site = block.Polygons[0].InnerPoint;
            var neighbourhood = state.Neighbourhoods[map.At(site)];
            double area = Math.Min(polygon.Area, UsualDepth * Ring.Perimeter(polygon.Shell));
            return new LandUnit
            {
                Number = number,
                Region = neighbourhood.Number,
                Shape = block,
                Site = site,
                Area = area,
                Highway = situation.HighwayOf(polygon.Shell),
                LandValue = situation.LandValueAt(site),
                Luck = random.At(PlaceKeys.OfBlock(polygon)).NextDouble(),
                UsualDensity = neighbourhood.UsualDensity,
                People = neighbourhood.People * area / neighbourhood.Area,
            };
        })];
        var sites = new PointIndex([.. units.Select(unit => unit.Site)], NextDoor);
        foreach (var unit in units)
            unit.Neighbours.AddRange(sites.Within(unit.Site, NextDoor).Where(other => other != unit.Number).Select(other => units[other]));
        return units;
    }

    /// <summary>A neighbourhood's dominant use gets the blocks that the others leave. What whole blocks miss is owed to the next.</summary>
    private void Allocate(LandUnit district, IEnumerable<LandUnit> all, double[] targets)
    {
        // Whatever the district now needs more of goes first to the neighbourhood that suits it.
        var tables = state.Rules.Lots;
        double Offered(PlannedUse use) => all.Sum(block => block.Area * state.Neighbourhoods[block.Region].Shares[use] / 100);
        double[] owed = Array.ConvertAll(LandShares.Uses, use => targets[(int)use] - Offered(use));
        var most = LandShares.Uses.MaxBy(use => owed[(int)use]);
        foreach (var use in LandShares.Uses)
            district.Land[(int)use] = targets[(int)use] / targets.Sum() * district.Area;

        foreach (var blocks in all.GroupBy(block => state.Neighbourhoods[block.Region])
            .OrderByDescending(group => (tables.Rate(most, group.Key.Factors).Total, group.Key.Luck)))
        {
            var shares = blocks.Key.Shares;
            var open = blocks.ToList();
            double area = open.Sum(block => block.Area);
            foreach (var use in tables.Order.OrderBy(use => use == shares.Dominant))
            {
                owed[(int)use] += shares[use] / 100 * area;
                double due = use == PlannedUse.Green ? ParkDueShare : DueShare;
                if (use == shares.Dominant)
                    due = double.NegativeInfinity;
                while (open.Where(block => owed[(int)use] >= due * block.Area)
                    .MaxBy(block => (tables.Rate(use, block.Factors).Total, block.Luck)) is { } best)
                {
                    best.Give(use, best.Area, default);
                    owed[(int)use] -= best.Area;
                    open.Remove(best);
                }
            }
        }
    }
}
