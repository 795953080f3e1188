namespace Cityloom.Systems;

/// <summary>Cuts one lot of a given size, on the free frontage nearest to a place.</summary>
internal sealed class SingleLotDivider(CityLayout city, Vec2 place, LotPlan plan, double width, double depth) : IBlockDivider
{
    /// <summary>The place may lie this many metres before the front, on the pavement.</summary>
    private const double Forecourt = 2;

    public void Divide(OpenBlock block, List<CutLot> lots)
    {
        var kind = PlanDivider.KindOf(city, plan, block.Polygon);
        var facing = block.Sides.Frontages.ToArray().Where(Faces).OrderBy(frontage => frontage.Frame.ToLocal(place).Y);
        foreach (var frontage in facing)
        {
            double along = frontage.Frame.ToLocal(place).X;
            foreach (var (low, high) in block.Cutter.StartFrontage(frontage, depth))
            {
                if (along < low || along > high)
                    continue;
                double from = Math.Max(low, Math.Min(along - width / 2, high - width));
                var front = new Interval(from, Math.Min(high, from + width));
                if (block.Cutter.Cut(front, depth, PlanDivider.SmallestSquareMetres, shares: false) is not { } points)
                    continue;
                lots.Add(new CutLot(points, plan.Use.Id, kind.Id, frontage.IsOnCorner(front), plan));
                return;
            }
        }
    }

    private bool Faces(Frontage frontage)
    {
        var (along, back) = frontage.Frame.ToLocal(place);
        return along >= 0 && along <= frontage.Length && back > -Forecourt && back <= depth;
    }
}
