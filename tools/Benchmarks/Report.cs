namespace Cityloom.Benchmarks;

/// <summary>Prints Markdown tables, and remembers whether every goal was met.</summary>
internal sealed class Report
{
    public bool AllGoalsMet { get; private set; } = true;

    public static void Table(string title, params string[] columns)
    {
        Console.WriteLine($"\n## {title}\n");
        Row(columns);
        Row(Array.ConvertAll(columns, _ => "---"));
    }

    public static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    public static string Time(double milliseconds) => milliseconds switch
    {
        < 10 => $"{milliseconds:0.00} ms",
        < 100 => $"{milliseconds:0.0} ms",
        < 1000 => $"{milliseconds:0} ms",
        _ => $"{milliseconds / 1000:0.00} s",
    };

    public static string Aim(bool met, string aim) => $"{aim}: {(met ? "met" : "not met")}";

    public string Goal(bool met, string goal)
    {
        AllGoalsMet &= met;
        return $"{goal}: {(met ? "met" : "MISSED")}";
    }
}
