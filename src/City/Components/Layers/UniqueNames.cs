using System.Text;

namespace Cityloom.City;

/// <summary>Gives out names for layers or fields, no two of which SQLite takes for the same.</summary>
internal sealed class UniqueNames(IEnumerable<string> reserved)
{
    private readonly HashSet<string> taken = new(reserved, StringComparer.OrdinalIgnoreCase);

    /// <summary>The first of some names that is free, or else the last with _2, _3 and so on. Control characters become _.</summary>
    public string Take(params string[] choices)
    {
        string name = "";
        foreach (string choice in choices)
        {
            name = string.Concat(choice.EnumerateRunes().DefaultIfEmpty().Select(one => Rune.IsControl(one) ? new Rune('_') : one));
            if (taken.Add(name))
                return name;
        }
        int number = 2;
        while (!taken.Add($"{name}_{number}"))
            number++;
        return $"{name}_{number}";
    }
}
