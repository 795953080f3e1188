namespace Cityloom.Systems;

/// <summary>Finds the block for each district's church, market or palace.</summary>
internal static class Landmarks
{
    /// <summary>The distance between the rings of places that are tried around a site, in metres. From 10 to 40.</summary>
    private const double RingMetres = 18;

    /// <summary>The number of those rings, with the site itself. From 4 to 16.</summary>
    private const int Rings = 8;

    /// <summary>The places that each ring has more than the last. Six puts them about as far apart as the rings.</summary>
    private const int PlacesPerRing = 6;

    /// <summary>A landmark claims this many times its lot's area of its block. From 1 to 4.</summary>
    private const double ClaimFactor = 2;

    /// <summary>The shares of its lot's area that a landmark asks a block to have free, tried in order.</summary>
    private static readonly double[] RoomShares = [0.9, 0.1];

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
            foreach (double share in RoomShares)
            {
                double room = share * wanted;
                foreach (var point in Around(district.Site))
                {
                    foreach (int block in index.Near(point))
                    {
                        if (!Ring.Contains(blocks[block].Shell, point) || blocks[block].Area < room + taken[block] || !HasStreet(block))
                            continue;
                        taken[block] += ClaimFactor * wanted;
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
        from step in Enumerable.Range(0, Math.Max(1, PlacesPerRing * ring))
        select site + Vec2.FromAngle(Math.Tau * step / Math.Max(1, PlacesPerRing * ring)) * (ring * RingMetres);
}
