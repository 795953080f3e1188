namespace Cityloom.Render;

/// <summary>How a planned city is drawn until it has lots: its population map, and a pie of the uses in each unit of land.</summary>
internal static class AllocationMarks
{
    /// <summary>A pie's radius, as a share of the side of a square as large as its unit.</summary>
    private const double PieShare = 0.3;

    private const int PieCorners = 48;

    /// <summary>The neighbourhoods if there are any, and else the districts.</summary>
    public static List<(int Number, Shape Shape, Vec2 Site, Allocation Allocation)> Units(CityLayout city)
    {
        var world = city.World;
        bool isDivided = world.Count<PlannedNeighbourhood>() > 0;
        return
        [
            .. from entity in world.Having<Allocation>()
               where world.Has<PlannedNeighbourhood>(entity) == isDivided
               let number = isDivided ? world.Get<PlannedNeighbourhood>(entity).Id : world.Get<District>(entity).Turn
               select (number, world.Get<Shape>(entity), world.Get<Position>(entity).Point, world.Get<Allocation>(entity)),
        ];
    }

    /// <summary>Whether the population map is all that there is to see, or is what the last step changed.</summary>
    public static bool ShowsPeople(CityLayout city) => city.World.Count<DraftDensity>() > 0 && city.World.Count<Lot>() == 0
        && (city.World.Count<AllocationStep>() == 0
            || Explanation.LatestOf(city) is { Level: PlanLevel.District, Unit: null, Use: not null });

    /// <summary>The people to a hectare of each unit, or before there are any, of each cell of the draft.</summary>
    public static IEnumerable<(Polygon Polygon, double Figure)> Densities(CityLayout city)
    {
        if (Units(city) is [_, ..] units)
            return units.SelectMany(
                unit => unit.Shape.Polygons.Select(polygon => (polygon, 1e4 * unit.Allocation.People / unit.Shape.Area)));
        return city.World.First<DraftDensity>() is var (grid, perHectare, _)
            ? perHectare.Index().Where(cell => cell.Item > 0)
                .Select(cell =>
                    (new Polygon(Bounds.Around(grid.CentreOf(cell.Index), 0.51 * grid.CellSize).Corners(), []), (double)cell.Item))
            : [];
    }

    public static IEnumerable<Mark> Ground(CityLayout city)
    {
        Polygon[] units = [.. Units(city).SelectMany(unit => unit.Shape.Polygons)];
        yield return new Fill(units, Palette.CityGround);
        yield return new Stroke([.. new Shape(units).Rings.Select(Ring.Closed)], Palette.DistrictEdge.WithOpacity(0.5), new Size(0, 0.6));
    }

    /// <summary>The pies, and outlines round the pinned districts and the unit of the last step.</summary>
    public static IEnumerable<Mark> Overlay(CityLayout city, bool withPies)
    {
        var units = Units(city);
        var districts = city.World.Having<District>();
        if (withPies)
        {
            yield return new Fill([.. units.Select(unit => Slice(unit.Site, unit.Shape, 0, 100))], Palette.Waiting);
            foreach (var use in LandShares.Uses)
            {
                double Before(LandShares shares) => LandShares.Uses.Take((int)use).Sum(earlier => shares[earlier]);
                Polygon[] slices = [.. units.Where(unit => unit.Allocation.Shares[use] > 0).Select(unit =>
                    Slice(unit.Site, unit.Shape, Before(unit.Allocation.Shares), unit.Allocation.Shares[use]))];
                yield return new Fill(slices, Colour.Of(city.Model[LandShares.UseNames[(int)use]].Colour));
            }
        }

        Stroke Around(IEnumerable<Shape> shapes, Colour colour) =>
            new([.. shapes.SelectMany(shape => shape.Rings).Select(Ring.Closed)], colour, new Size(0, 2.5));
        IEnumerable<Shape> Districts(Func<Entity, bool> test) => districts.Where(test).Select(district => city.World.Get<Shape>(district));
        if (Districts(one => city.World.TryGet(one, out Allocation allocation) && allocation.IsPinned).ToList() is [_, ..] pinned)
            yield return Around(pinned, Palette.Ink);
        if (Explanation.LatestOf(city) is { Unit: { } number } step)
        {
            yield return Around(
                step.Level == PlanLevel.Neighbourhood
                    ? units.Where(unit => unit.Number == number).Select(unit => unit.Shape)
                    : Districts(one => city.World.Get<District>(one).Turn == number),
                Palette.Winner);
        }
    }

    public static IEnumerable<LegendEntry> Legend(CityLayout city)
    {
        var units = Units(city);
        double area = units.Sum(unit => unit.Shape.Area);
        return
            from use in LandShares.Uses
            let model = city.Model[LandShares.UseNames[(int)use]]
            let share = units.Sum(unit => unit.Allocation.Shares[use] * unit.Shape.Area) / area
            select new LegendEntry(
                model.Label, Symbol.Area, Colour.Of(model.Colour), Palette.StreetEdge,
                    Figure: FormattableString.Invariant($"{share:0.0}%"));
    }

    /// <summary>So many percent of a pie, clockwise from north.</summary>
    private static Polygon Slice(Vec2 middle, Shape unit, double from, double percent)
    {
        var radius = PieShare * Math.Sqrt(unit.Area);
        var corners = 1 + (int)(PieCorners * percent / 100);
        Vec2 Corner(int i) => middle + Vec2.FromAngle(Math.PI / 2 - Math.Tau * (from + percent * i / corners) / 100) * radius;
        return new Polygon([middle, .. Enumerable.Range(0, corners + 1).Reverse().Select(Corner)], []);
    }
}
