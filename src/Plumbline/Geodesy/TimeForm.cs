namespace Plumbline.Geodesy;

/// <summary>How times were written, which says how much is known of where they count from.</summary>
public enum TimeForm
{
    /// <summary>As bare seconds, from no known origin.</summary>
    Seconds,

    /// <summary>As times of a day whose date is not known.</summary>
    OfDay,

    /// <summary>As seconds of a GPS week whose number is not known.</summary>
    OfWeek,

    /// <summary>As GPS weeks and their seconds.</summary>
    Week,

    /// <summary>As dates and times.</summary>
    Calendar,
}
