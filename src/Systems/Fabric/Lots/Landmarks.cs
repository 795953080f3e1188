namespace Cityloom.Systems;

/// <summary>Finds the block for each district's church, market or palace.</summary>
internal static class Landmarks
{
    private const double RingMetres = 18;
    private const int Rings = 8;

    /// <summary>The districts whose landmarks stand in each block: the nearest to their sites with room to spare.</summary>
    public static ILookup<int, Neighbourhood> ByBlock(IEnumerable<Neighbourhood> districts, Polygon[] blocks, RoadIndex roads)
    {
        var sides = new BlockSides(roads);
        var index = new BoxIndex([.. blocks.Select(block => (Bounds?)Bounds.Of(block.Shell))]);
        var taken = new double[blocks.Length];
        bool HasStreet(int block)
        {
            sides.Load(blocks[block]);
            return !sides.Frontages.IsEmpty;
        }

        int Find(Neighbourhood district)
        {
            var kind = district.Fabric.Landmark!;
            double wanted = kind.Width.Low * kind.Depth;
            foreach (double room in new[] { 0.9 * wanted, 0.1 * wanted })
            {
                foreach (var point in Around(district.Site))
                {
                    foreach (int block in index.Near(point))
                    {
                        if (!Ring.Contains(blocks[block].Shell, point) || blocks[block].Area < room + taken[block] || !HasStreet(block))
                            continue;
                        taken[block] += 2 * wanted;
                        return block;
                    }
                }
            }
            return -1;
        }
        return districts.Where(district => district.Fabric.Landmark is not null).ToLookup(Find);
    }

    private static IEnumerable<Vec2> Around(Vec2 site) =>
        from ring in Enumerable.Range(0, Rings)
        from step in Enumerable.Range(0, Math.Max(1, 6 * ring))
        select site + Vec2.FromAngle(Math.Tau * step / Math.Max(1, 6 * ring)) * (ring * RingMetres);
}
