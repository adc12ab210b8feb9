// The console's sections: the role that each needs, and the screen for the rest of an address.
import {NEW} from '../core/address.js';
import {definitionScreen} from '../definitions/definition.js';
import {definitionsScreen} from '../definitions/definitions.js';
import {eventScreen} from '../events/event.js';
import {searchScreen} from '../events/search.js';
import {groupScreen} from '../groups/group.js';
import {groupsScreen} from '../groups/groups.js';
import {jobsScreen} from '../jobs/jobs.js';
import {scheduleScreen} from '../jobs/schedule.js';
import {schedulesScreen} from '../jobs/schedules.js';
import {overviewScreen} from '../overview/overview.js';
import {ownersScreen} from '../owners/owners.js';
import {parkedScreen} from '../parked/parked.js';
import {deliveryScreen} from '../subscriptions/delivery.js';
import {editorScreen} from '../subscriptions/editor.js';
import {subscriptionScreen} from '../subscriptions/subscription.js';
import {subscriptionsScreen} from '../subscriptions/subscriptions.js';
import {tokensScreen} from '../tokens/tokens.js';

/**
 * A screen is an async function from {name, item, query, signal} to an element. The signal aborts when it is left.
 * On a phone, the minor sections are behind a button.
 */
export const SECTIONS = [
  {id: 'overview', role: 'consumer', screen: () => overviewScreen},
  {id: 'events', role: 'consumer', screen: name => name ? eventScreen : searchScreen},
  {id: 'groups', role: 'consumer', screen: name => name ? groupScreen : groupsScreen},
  {id: 'subscriptions', role: 'admin', screen: subscriptions},
  {id: 'parked', role: 'admin', minor: true, screen: () => parkedScreen},
  {id: 'definitions', role: 'consumer', minor: true, screen: name => name ? definitionScreen : definitionsScreen},
  {id: 'jobs', role: 'admin', minor: true, screen: () => jobsScreen},
  {id: 'schedules', role: 'admin', minor: true, screen: name => name ? scheduleScreen : schedulesScreen},
  {id: 'tokens', role: 'admin', minor: true, screen: () => tokensScreen},
  {id: 'owners', role: 'superadmin', minor: true, screen: () => ownersScreen},
];

function subscriptions(name, verb) {
  if (name === NEW || verb === 'edit') {
    return editorScreen;
  }
  if (verb === 'deliveries') {
    return deliveryScreen;
  }
  return name ? subscriptionScreen : subscriptionsScreen;
}
