import * as z from 'zod';

// Import this before any schema is made. Otherwise zod tries `eval`, which the page's policy reports.
z.config({ jitless: true });
