using System.Globalization;

namespace Cityloom.Tests;

/// <summary>
/// The figures of Groenewegen's listings A.1 to A.5, under our names. A row that holds for one continent names it after an @.
/// </summary>
internal static class ThesisTables
{
    public static readonly Table Neighbours = new(
        "heavy-industry light-industry high-residential middle-residential working-residential freight-node passenger-node "
        + "community-commerce highway-commerce market church civic palace royal-palace cbd-inner cbd-outer cbd-frame",
        """
        heavy-industry       100  100 -999  -50   10   20 -100    0    0    0    0    0    0 -200    0    0    0
        light-industry       100  100 -500  -50   50   20  -50    0    0    0    0    0 -100 -100    0    0    0
        high-residential    -999 -500   90   50  -50 -100  -50    0    0    0    0    0  100  500    0    0    0
        middle-residential  -100  -80  100   90   50  -50   10    0    0    0    0    0    0    0    0    0    0
        working-residential    0   20    0   80  100   10   10    0    0    0    0    0  100 -500    0    0    0
        community-commerce  -100  -20    0   20   20    0  100    0    0    0    0    0    0    0    0    0    0
        highway-commerce     -20    0  -50    0   20  100    0    0    0    0    0    0    0    0    0    0    0
        freight-node         100  100 -100  -80    0 -100  -50    0    0    0    0    0    0    0    0    0    0
        passenger-node       -50    0    0   80  100  -50 -100    0    0    0    0    0    0    0    0    0    0
        church                 0    0    0    0    0    0    0    0    0   50 -200    0    0    0    0    0    0
        market                 0    0    0    0    0    0    0    0    0 -100   50    0    0    0    0    0    0
        palace                 0    0  100    0    0    0    0    0    0    0    0    0 -100    0    0    0    0
        royal-palace        -100 -100  100    0  -50 -100 -100    0    0    0    0    0 -100    0    0    0    0
        """);

    public static readonly Table Terrain = new(
        "dune ocean desert hill alps dirt grass high-mountain medium-mountain low-mountain",
        """
        heavy-industry       100 -999 -999  -50 -999    0    0 -100  -70  -50
        light-industry         0 -999 -999    0 -999    0    0 -100  -70  -50
        high-residential      20 -999 -999  100 -999  -50    0 -100  -70   10
        middle-residential     0 -999 -999   20 -999    0    0 -100  -70  -50
        working-residential    0 -999 -999    0 -999   20   20  -90  -70  -60
        passenger-node       -50 -999 -999  -10 -999    0    0 -100 -100 -100
        freight-node          20 -999 -999  -10 -999    0    0 -100 -100 -100
        community-commerce   -10 -999 -999  -20 -999    0   50 -100 -100 -100
        highway-commerce     -10 -999 -999  -10 -999    0    0 -100 -100 -100
        church                 0 -999 -999   50 -999   40   40 -100 -100 -100
        market               -50 -999 -999  -20 -999  100  100 -100 -100 -100
        """);

    public static readonly Table Area = new(
        "outer-core fringe suburb exurb",
        """
        heavy-industry                     -100   20   50  100
        light-industry                     -100  100   50   50
        high-residential@western-europe       0  100    0 -100
        high-residential@north-america        0 -100    0  100
        middle-residential                   50  100  100  100
        working-residential@western-europe -100 -100    0  100
        working-residential@north-america   100    0 -100 -200
        passenger-node                        0  100  100  100
        freight-node                       -100   50  100    0
        community-commerce                    0    0    0    0
        highway-commerce                   -100   50  100  100
        church                              100   50    0    0
        market                              100   50    0    0
        palace                                0    0    0    0
        """);

    public static readonly Table River = new(
        "far in-river riverbank",
        """
        heavy-industry      -100 -999  100
        light-industry      -100 -999  100
        high-residential       0 -999   50
        middle-residential     0 -999    0
        working-residential    0 -999    0
        passenger-node         0 -999    0
        freight-node           0 -999    0
        community-commerce     0 -999    0
        highway-commerce       0 -999    0
        church                 0 -999    0
        market                 0 -999    0
        """);

    public static readonly Table Highway = new(
        "on-road close far",
        """
        high-residential    -100 -100  100
        middle-residential   -80  -80   80
        working-residential    0    0   50
        light-industry       100  100 -100
        heavy-industry       100  100 -100
        passenger-node       100  100    0
        freight-node         100  100    0
        community-commerce     0    0    0
        highway-commerce       0    0    0
        """);

    public sealed record Table(string Columns, string Rows)
    {
        public IEnumerable<(string Use, string Column, double Figure)> Cells(string model) =>
            from row in Rows.Split('\n')
            let cells = row.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            let use = cells[0].Split('@')
            where use.Length == 1 || use[1] == model
            from cell in Columns.Split(' ').Zip(cells[1..])
            select (use[0], cell.First, double.Parse(cell.Second, CultureInfo.InvariantCulture));
    }
}
